package main

import (
	"bufio"
	"errors"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testenv"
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

// TestKillLeavesFilesWhole stops kmpgen as soon as it touches the folder.
func TestKillLeavesFilesWhole(t *testing.T) {
	t.Parallel()
	args := []string{"-name", "M", "-pkg", "m", "-simd", "-test", "-pattern", strings.Repeat("0123456789", 10000)}
	done, _ := withOldMatcher(t)
	done.Run("kmpgen", args...)
	after := contents(done)

	for _, signal := range []os.Signal{os.Kill, os.Interrupt} {
		dir, before := withOldMatcher(t)
		watch, err := syscall.InotifyInit1(syscall.IN_CLOEXEC)
		if err == nil {
			defer syscall.Close(watch)
			_, err = syscall.InotifyAddWatch(watch, dir.Path, syscall.IN_CREATE|syscall.IN_MODIFY)
		}
		cmd := dir.Command("kmpgen", args...)
		if err = errors.Join(err, cmd.Start()); err != nil {
			t.Fatal(err)
		}
		syscall.Read(watch, make([]byte, 4096))
		cmd.Process.Signal(signal)
		cmd.Wait()

		now := contents(dir)
		for name := range before {
			if now[name] != before[name] && now[name] != after[name] {
				t.Errorf("after %v, %s is neither old nor new", signal, name)
			}
		}
		if signal == os.Interrupt && !maps.Equal(now, after) {
			t.Error("an interrupt left the matcher half new, or a temporary file")
		}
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
