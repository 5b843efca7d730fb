//go:build long

package matcher

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

// TestNewIsLight builds a small program with a call of New, and without.
func TestNewIsLight(t *testing.T) {
	dir := testenv.NewDir(t).With("GOFLAGS=-mod=mod", "GOPROXY=off")
	if runtime.GOARCH != "amd64" {
		t.Skip("the limits are for amd64")
	}
	dir.Write("go.mod", "module user\n\ngo 1.24\n\nrequire github.com/kmpgen/kmpgen v0.0.0\n\nreplace github.com/kmpgen/kmpgen => "+testenv.Root()+"\n")
	dir.Write("plain/main.go", `package main; import ("fmt"; "os"; "strings"); func main() { fmt.Println(strings.Index(os.Args[0], "a")) }`)
	dir.Write("calls/main.go", `package main; import ("fmt"; "os"; "github.com/kmpgen/kmpgen/matcher")
		func main() { m, _ := matcher.New(os.Args, matcher.Options{}); fmt.Println(m.IndexString("a")) }`)
	var programs []string
	for flags, limit := range map[string]int64{"-s -w": 500_000, "": 700_000} {
		dir.Run("go", "build", "-ldflags="+flags, "-o", "bin/", "./plain", "./calls")
		programs, _ = filepath.Glob(filepath.Join(dir.Path, "bin", "*"))
		calls, err := os.Stat(programs[0])
		plain, plainErr := os.Stat(programs[1])
		if err != nil || plainErr != nil {
			t.Fatal(err, plainErr)
		}
		if added := calls.Size() - plain.Size(); added > limit {
			t.Errorf("with -ldflags=%q, New adds %d bytes", flags, added)
		}
	}
	trace, err := dir.With("GODEBUG=inittrace=1").Command(programs[0]).CombinedOutput()
	if busy := regexp.MustCompile(`init (github|regexp).* [1-9]\d* allocs`).FindAll(trace, -1); err != nil || busy != nil || !regexp.MustCompile(`init runtime `).Match(trace) {
		t.Errorf("before main: %q, %v", busy, err)
	}
}
