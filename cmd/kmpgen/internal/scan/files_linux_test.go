package scan

import (
	"errors"
	"os"
	"strings"
	"syscall"
	"testing"
)

func TestFileWhoseSizeReadsZero(t *testing.T) {
	if got, _ := output(t, literals("Name:"), Options{}, "/proc/self/status"); got != "/proc/self/status:0:Name:\n" {
		t.Errorf("got %q", got)
	}
}

func TestSpecialFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "a\x1b[2J", []byte("x"))
	write(t, "z", []byte("-x"))
	if err := errors.Join(syscall.Mkfifo("fifo", 0o666), os.Symlink(".", "loop"), os.Symlink("gone", "dangling"), os.Symlink("z", "link")); err != nil {
		t.Fatal(err)
	}
	if got, _ := output(t, literals("x"), Options{}, "."); got != `"./a\x1b[2J":0:x`+"\n./z:1:x\n" {
		t.Errorf("a walk gave %q", got)
	}
	if got, _ := output(t, literals("x"), Options{JSON: true, Mode: Paths}, "."); !strings.HasPrefix(got, `{"path":"./a\u001b[2J"}`) {
		t.Errorf("JSON gave %q", got)
	}
	go os.WriteFile("fifo", []byte("--x"), 0)
	if got, _ := output(t, literals("x"), Options{}, "link", "fifo"); got != "link:1:x\nfifo:2:x\n" {
		t.Errorf("named outright: %q", got)
	}
}
