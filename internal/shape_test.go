package internal_test

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

const module = "github.com/kmpgen/kmpgen/"

// mayImport has what each part may import from the project. A name that ends in a slash stands for the packages below
// it.
var mayImport = map[string]string{
	"fold": "", "freq": "fold", "vector": "prefilter", "verify": "fold", "dfa": "automaton",
	"prefilter": "fold freq", "prefilter/": "fold freq prefilter prefilter/ vector", "vector/": "vector",
	"plan":   "automaton quote fold freq vector prefilter prefilter/ dfa verify",
	"search": "automaton plan fold freq vector prefilter prefilter/ dfa verify",
}

// family returns the key of mayImport for a package.
func family(pkg string) string {
	name := strings.TrimPrefix(strings.TrimPrefix(pkg, module), "internal/")
	name = strings.TrimPrefix(name, "search/")
	if parent, _, below := strings.Cut(name, "/"); below {
		return parent + "/"
	}
	return name
}

func TestPartsImportOnlyLeaves(t *testing.T) {
	seen := map[string]bool{}
	for line := range strings.Lines(testenv.Dir{TB: t, Path: testenv.Root()}.Run("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./internal/...")) {
		packages := strings.Fields(line)
		allowed, isPart := mayImport[family(packages[0])]
		seen[family(packages[0])] = true
		for _, imported := range packages[1:] {
			if isPart && strings.Contains(imported, ".") && !slices.Contains(strings.Fields(allowed), family(imported)) {
				t.Errorf("%s imports %s", packages[0], imported)
			}
		}
	}
	for name := range mayImport {
		if !seen[name] {
			t.Errorf("there is no part %s", name)
		}
	}
}

// TestFiltersAreNamedInFewPlaces looks for their packages, and for the names that generated code has for them.
func TestFiltersAreNamedInFewPlaces(t *testing.T) {
	names := []string{`internal/search/prefilter/\w+"`}
	for _, kind := range plan.Kinds {
		if !slices.Contains([]string{"pairs", "probes", "samples", "split"}, kind.Name) { // which are plain words too
			names = append(names, `\b`+kind.Name)
		}
	}
	named := regexp.MustCompile(`(?i)` + strings.Join(names, "|"))
	mayName := regexp.MustCompile(`^internal/search/(prefilter/\w+/|vector/|plan/prefilters.go|dispatch.go)|^examples/|testdata/|_test.go$`)
	root, found := os.DirFS(testenv.Root()), 0
	err := fs.WalkDir(root, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.Contains(path, "/_") {
			return err
		}
		text, err := fs.ReadFile(root, path)
		if name := named.Find(regexp.MustCompile(`(?m)//.*$`).ReplaceAll(text, nil)); name != nil && !mayName.MatchString(path) {
			t.Errorf("%s names %s", path, name)
		} else if name != nil {
			found++
		}
		return err
	})
	if err != nil || found < len(plan.Kinds)/2 {
		t.Errorf("only %d files name a prefilter: %v", found, err)
	}
}
