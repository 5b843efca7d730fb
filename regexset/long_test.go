//go:build long

package regexset_test

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/regexset"
)

func TestMatchThatStaysOpen(t *testing.T) {
	s := regexset.MustCompile([]string{`a`, `(?s)BEGIN.*END`}, regexset.Options{})
	endless := func() io.Reader {
		return io.MultiReader(strings.NewReader("ok BEGIN"), bytes.NewReader(make([]byte, 65<<20)))
	}
	var out strings.Builder
	w := s.NewRedactor(&out, "#")
	_, writeErr := io.Copy(w, endless())
	for _, err := range []error{writeErr, w.Close(), s.Scan(endless(), nil)} {
		if err == nil || !strings.Contains(err.Error(), "expression 1, `(?s)BEGIN.*END`, from offset 3") {
			t.Errorf("the error is %v", err)
		}
	}
	if out.String() != "ok " {
		t.Errorf("%d bytes were written", out.Len())
	}
}
