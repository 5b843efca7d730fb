//go:build long

package scan

import (
	"errors"
	"os"
	"testing"
)

func TestOffsetPast4GiB(t *testing.T) {
	t.Chdir(t.TempDir())
	f, err := os.Create("sparse")
	if err != nil {
		t.Fatal(err)
	}
	_, err = f.WriteAt([]byte("needle"), 1<<32+5)
	if err = errors.Join(err, f.Close()); err != nil {
		t.Fatal(err)
	}
	if got, _ := output(t, literals("needle"), Options{}, "sparse"); got != "sparse:4294967301:needle\n" {
		t.Errorf("got %q", got)
	}
}
