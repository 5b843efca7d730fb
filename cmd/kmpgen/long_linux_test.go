//go:build long

package main

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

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
