package scan

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestWholeInputs(t *testing.T) {
	path := filepath.Join(t.TempDir(), "input")
	for _, size := range []int{0, 99, 100, 101, 20_000} {
		data := bytes.Repeat([]byte("abcdefg"), size)[:size]
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		for _, f := range []*file{{path: path}, {path: path, size: -1}, {path: "-", size: -1}} {
			w, same := &worker{scanner: &scanner{Options: Options{Stdin: bytes.NewReader(data)}}, buf: make([]byte, 100)}, false
			if err := w.withWhole(&piece{file: f}, func(b []byte, intact func() bool) { same = bytes.Equal(b, data) && intact() }); err != nil || !same {
				t.Errorf("%d bytes of %s: same is %t, error %v", size, f.path, same, err)
			}
		}
	}
}

func TestFileThatShrinksIsAnError(t *testing.T) {
	path := filepath.Join(t.TempDir(), "input")
	for _, left := range []int64{0, 1<<20 - 1} { // a page is lost, or only a byte
		if err := os.WriteFile(path, make([]byte, 1<<20), 0o600); err != nil {
			t.Fatal(err)
		}
		err := (&worker{scanner: new(scanner), buf: make([]byte, 100)}).withWhole(&piece{file: &file{path: path}}, func(b []byte, _ func() bool) {
			if err := os.Truncate(path, left); err != nil || bytes.IndexByte(b, 1) >= 0 {
				t.Error("the file is not as it should be:", err)
			}
		})
		if err == nil || !strings.Contains(err.Error(), "shrank") {
			t.Errorf("with %d bytes left, the error is %v", left, err)
		}
	}
}
