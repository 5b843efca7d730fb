package main

import (
	"bufio"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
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

func TestScanWithinTheSystemsLimits(t *testing.T) {
	t.Parallel()
	dir := testenv.NewDir(t)
	root, err := os.OpenRoot(dir.Path)
	path := "."
	for i := 0; err == nil && i < 30; i++ {
		name := strings.Repeat("d", 200)
		defer root.Close()
		if err = root.Mkdir(name, 0o777); err == nil {
			root, err = root.OpenRoot(name)
			path += "/" + name
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	defer root.Close()
	var want strings.Builder
	for i := range 100 {
		name := fmt.Sprintf("%03d\u202f", i)
		f, err := root.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		f.WriteAt([]byte("x"), 3<<20)
		f.Close()
		fmt.Fprintf(&want, "%s/%s\n", path, name)
	}
	if got := dir.With("GOMAXPROCS=64").Run("sh", "-c", "ulimit -n 32; kmpgen scan -l -pattern x ."); got != want.String() {
		t.Errorf("got %d paths, want 100", strings.Count(got, "\n"))
	}
	for i := range 200 {
		dir.Write(fmt.Sprint("flat/", i), "x")
		os.Truncate(filepath.Join(dir.Path, "flat", fmt.Sprint(i)), 3<<20)
	}
	if got := dir.With("GOMAXPROCS=64").Run("sh", "-c", "ulimit -n 32; kmpgen scan -pattern x -count flat"); strings.Count(got, ":1\n") != 200 {
		t.Errorf("got %.200s", got)
	}
}
