package mapfile

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// TestNoRoomIsAnError asks for more than any address space has. A caller would read a file that is only not mapped.
func TestNoRoomIsAnError(t *testing.T) {
	f, err := os.Create(filepath.Join(t.TempDir(), "input"))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	err = With("input", f, 1<<61, func([]byte, func() bool) { t.Error("the file was mapped") })
	if !errors.Is(err, syscall.ENOMEM) {
		t.Errorf("the error is %v", err)
	}
}
