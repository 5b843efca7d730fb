// Package testenv runs outside tools for tests.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// Missing skips the test for want of something, or fails it in CI.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("%s is missing", what)
	}
	t.Skipf("%s is missing", what)
}

// Tool returns the path of a program that the test needs.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, name)
	}
	return path
}

// Root returns the folder of kmpgen's module.
func Root() string {
	_, self, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(self), "..", "..", "..")
}

// A Dir is a folder to run programs in.
type Dir struct {
	testing.TB
	Path string
	Env  []string // added to the environment
}

// NewDir returns an empty temporary folder.
func NewDir(t testing.TB) Dir { return Dir{TB: t, Path: t.TempDir(), Env: []string{"GOWORK=off"}} }

// NewModule returns a temporary module with the oldest go line that generated
// code supports.
func NewModule(t testing.TB) Dir {
	d := NewDir(t)
	d.Write("go.mod", "module example.com/m\n\ngo 1.21\n")
	return d
}

// In returns d for a subtest.
func (d Dir) In(t testing.TB) Dir {
	d.TB = t
	return d
}

// With returns d with more environment variables.
func (d Dir) With(env ...string) Dir {
	d.Env = append(d.Env[:len(d.Env):len(d.Env)], env...)
	return d
}

// Write creates a file, and the folders that it needs.
func (d Dir) Write(name, content string) {
	d.Helper()
	path := filepath.Join(d.Path, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		d.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		d.Fatal(err)
	}
}

// Read returns the content of a file.
func (d Dir) Read(name string) string {
	d.Helper()
	data, err := os.ReadFile(filepath.Join(d.Path, name))
	if err != nil {
		d.Fatal(err)
	}
	return string(data)
}

// Command returns a program that is ready to run in d.
func (d Dir) Command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir = d.Path
	cmd.Env = append(cmd.Environ(), d.Env...)
	return cmd
}

// Run runs a program that must succeed, and returns its standard output.
func (d Dir) Run(name string, args ...string) string {
	d.Helper()
	var stderr strings.Builder
	cmd := d.Command(name, args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		d.Fatalf("%s %.300q: %v\n%.3000s%.3000s", name, args, err, out, &stderr)
	}
	return string(out)
}
