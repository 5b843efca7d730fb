package main

import (
	"bufio"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

// contents returns every file in dir, by name.
func contents(dir testenv.Dir) map[string]string {
	files := map[string]string{}
	entries, _ := os.ReadDir(dir.Path)
	for _, entry := range entries {
		files[entry.Name()] = dir.Read(entry.Name())
	}
	return files
}

func withOldMatcher(t *testing.T) (testenv.Dir, map[string]string) {
	dir := testenv.NewModule(t)
	dir.Run("kmpgen", "-name", "M", "-pkg", "m", "-pattern", "old", "-simd", "-test")
	return dir, contents(dir)
}

// A limit on the size of files makes a write fail part way, as a full disk does.
func TestFullDiskChangesNothing(t *testing.T) {
	t.Parallel()
	dir, before := withOldMatcher(t)
	out, err := dir.Command("sh", "-c", "ulimit -f 8; kmpgen -name M -pattern new").CombinedOutput()
	if err == nil || !strings.Contains(string(out), "cannot write m_kmp.go: file too large") || !maps.Equal(contents(dir), before) {
		t.Errorf("%v: %s", err, out)
	}
}

// unprivileged returns a kmpgen command that permissions apply to, even under root.
func unprivileged(dir testenv.Dir, args ...string) *exec.Cmd {
	if os.Geteuid() != 0 {
		return dir.Command("kmpgen", args...)
	}
	return dir.Command(testenv.Tool(dir, "setpriv"), append([]string{"--bounding-set=-dac_override,-dac_read_search", "kmpgen"}, args...)...)
}

func TestReadOnlyFolderChangesNothing(t *testing.T) {
	t.Parallel()
	dir, before := withOldMatcher(t)
	os.Chmod(dir.Path, 0o555)
	defer os.Chmod(dir.Path, 0o755)
	out, err := unprivileged(dir, "-name", "M", "-pattern", "new").CombinedOutput()
	if err == nil || !strings.Contains(string(out), "cannot write m_kmp.go: permission denied") || !maps.Equal(contents(dir), before) {
		t.Errorf("%v: %s", err, out)
	}
}

func TestScanGoesOnPastUnreadableFiles(t *testing.T) {
	t.Parallel()
	dir := testenv.NewDir(t)
	dir.Write("a", "x")
	dir.Write("c", "x")
	os.Chmod(filepath.Join(dir.Path, "a"), 0)
	os.Mkdir(filepath.Join(dir.Path, "b"), 0)
	cmd := unprivileged(dir, "scan", "-pattern", "x", ".")
	out, _ := cmd.CombinedOutput()
	const want = "kmpgen: open ./a: permission denied\nkmpgen: open ./b: permission denied\n./c:0:x\n"
	if string(out) != want || cmd.ProcessState.ExitCode() != 2 {
		t.Errorf("exit status %d and\n%s", cmd.ProcessState.ExitCode(), out)
	}
}

func TestProgressOnATerminal(t *testing.T) {
	t.Parallel()
	cmd := testenv.NewDir(t).Command(testenv.Tool(t, "script"), "-qfc", "timeout --foreground 30 kmpgen scan -pattern x /dev/zero", "/dev/null")
	keys, _ := cmd.StdinPipe()
	screen, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	line, _ := bufio.NewReader(screen).ReadString('B')
	keys.Write([]byte{3}) // Ctrl-C
	cmd.Wait()
	if !strings.HasPrefix(line, "\rkmpgen: scanned 0 files, ") {
		t.Errorf("the terminal shows %q", line)
	}
}

// A device that is no terminal, as the null one, must not be taken for one.
func TestPictureOnATerminal(t *testing.T) {
	t.Parallel()
	testenv.Tool(t, "dot")
	dir := testenv.NewDir(t)
	dir.Run("sh", "-c", "kmpgen graph -pattern ab -format png >/dev/zero")
	for _, out := range []string{"-", "/dev/tty"} {
		screen, _ := dir.Command(testenv.Tool(t, "script"), "-qc", "kmpgen graph -pattern ab -format png -o "+out, "/dev/null").Output()
		if !strings.HasPrefix(string(screen), "kmpgen: a terminal cannot show png") {
			t.Errorf("-o %s: the terminal shows %.80q", out, screen)
		}
	}
}
