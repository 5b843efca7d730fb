package outdir

import (
	"fmt"
	"go/build/constraint"
	"go/version"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/quote"
)

var goLine = regexp.MustCompile(`(?m)^[ \t]*go[ \t]+(\d[^\s/]*)`)

// CheckGoLine reports if the module around dir is for a version of the language that generated
// code cannot be compiled as. That needs the built-in min and max of Go 1.21, unless it has its
// own because the package has declared those names. A build constraint can raise the version too.
func CheckGoLine(dir, tags string, declared []string) error {
	need := "go1.21"
	if slices.Contains(declared, "min") || slices.Contains(declared, "max") {
		need = "go1.20"
	}
	if expr, err := constraint.Parse("//go:build " + tags); err == nil && constraint.GoVersion(expr) != "" {
		return nil // a file with such a constraint counts as Go 1.21 or later
	}
	for dir, err := filepath.Abs(dir); err == nil; dir = filepath.Dir(dir) {
		path := filepath.Join(dir, "go.mod")
		if text, err := os.ReadFile(path); err == nil {
			line, says := 1, "the module has no go line, so it counts as go 1.16"
			if m := goLine.FindSubmatchIndex(text); m != nil {
				has := string(text[m[2]:m[3]])
				if !version.IsValid("go"+has) || version.Compare(version.Lang("go"+has), need) >= 0 {
					return nil
				}
				line, says = 1+strings.Count(string(text[:m[0]]), "\n"), "the module's go line is "+has
			}
			return fmt.Errorf("%s:%d:1: %s, and generated code needs go 1.21 or later: run go mod edit -go=1.21",
				quote.Line(path), line, says)
		} else if dir == filepath.Dir(dir) {
			break
		}
	}
	return nil
}
