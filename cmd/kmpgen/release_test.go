//go:build long

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

// upgrades has the steps of CHANGELOG.md that the user of a release has to take, as texts to replace in some files.
var upgrades = []struct{ release, files, old, new string }{
	{"v1", "formats.sigs commands.out program.out", "//$off", "$off"},
}

// TestReleases holds kmpgen to what each release took and wrote. A folder such as
// testdata/v1 has pattern files, a user's program with its directives, the matchers
// that the release generated for it, and what the program and the release's own
// commands printed. Nothing in such a folder may ever change.
func TestReleases(t *testing.T) {
	t.Parallel()
	releases, _ := filepath.Glob("testdata/v[0-9]*")
	if len(releases) == 0 {
		t.Fatal("there are no releases to test")
	}
	for _, release := range releases {
		dir := testenv.NewDir(t)
		if err := os.CopyFS(dir.Path, os.DirFS(release)); err != nil {
			t.Fatal(err)
		}
		dir.Write("go.mod", fmt.Sprintf("module user\n\ngo 1.24\n\nrequire %s v0.0.0\n\nreplace %[1]s => %q\n", "github.com/kmpgen/kmpgen", testenv.Root()))

		for _, step := range upgrades {
			for name := range strings.FieldsSeq(step.files) {
				if step.release == filepath.Base(release) {
					dir.Write(name, strings.ReplaceAll(dir.Read(name), step.old, step.new))
				}
			}
		}

		var printed strings.Builder
		for line := range strings.Lines(dir.Read("commands.txt")) {
			printed.WriteString(dir.Run("kmpgen", strings.Fields(line)...))
		}
		if want := dir.Read("commands.out"); printed.String() != want {
			t.Errorf("%s: the commands print\n%s\nwant\n%s", release, &printed, want)
		}

		// A mark at the end of each old file shows whether it gets replaced.
		const mark = "// This is the old file.\n"
		var generated []string
		entries, _ := os.ReadDir(dir.Path)
		for _, entry := range entries {
			if entry.IsDir() {
				continue
			} else if text := dir.Read(entry.Name()); strings.HasPrefix(text, "// Code generated") {
				dir.Write(entry.Name(), text+mark)
				generated = append(generated, entry.Name())
			}
		}
		for _, from := range []string{"over the old files", "from nothing"} {
			dir.Run("go", "generate", ".")
			if got, want := dir.Run("go", "run", "."), dir.Read("program.out"); got != want {
				t.Errorf("%s, generated %s: the program prints\n%s\nwant\n%s", release, from, got, want)
			}
			for _, name := range generated {
				if text, _ := os.ReadFile(filepath.Join(dir.Path, name)); strings.HasSuffix(string(text), mark) {
					t.Errorf("%s: %s was not replaced", release, name)
				}
				os.Remove(filepath.Join(dir.Path, name))
			}
		}
	}
}
