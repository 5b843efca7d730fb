package gen_test

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// TestGolden pins the text of some small matchers, so that a change to it is read in review.
func TestGolden(t *testing.T) {
	for name, tt := range map[string]struct {
		patterns, methods []string
	}{
		"hello":    {patterns: []string{"hello"}},
		"contains": {[]string{"кот"}, []string{"Contains"}},
		"words":    {patterns: []string{"he", "she", "his", "hers"}},
		"tokens":   {[]string{"AKIA", "ghp_", "gho_", "xoxb-", "sk_live_", "glpat-", "-----BEGIN"}, []string{"Find"}},
	} {
		a := oracle.Case{Patterns: automaton.Literals(tt.patterns...)}.Automaton()
		checkGolden(t, name, generate(t, a, gen.Options{Name: "M", Package: "p", Methods: tt.methods})[0].Data)
	}
}

// checkGolden compares a generated file with the one that is pinned under a name.
func checkGolden(t *testing.T, name string, got []byte) {
	// This is about twice what any of them takes. It is to catch code that the matcher does not use.
	const maxLines = 900
	path := filepath.Join("testdata", name+".golden")
	if *update {
		if err := os.WriteFile(path, got, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if want, err := os.ReadFile(path); !bytes.Equal(got, want) {
		t.Errorf("%s has changed (%v): run go test ./gen -run Golden -update, and read the difference", path, err)
	}
	if n := bytes.Count(got, []byte("\n")); n > maxLines {
		t.Errorf("%s has %d lines", path, n)
	}
}

// TestNoTrivialFunctions looks for private functions that only return an operand, or only pass operands on.
func TestNoTrivialFunctions(t *testing.T) {
	const operand = `[&-]?[\w.]+`
	trivial := regexp.MustCompile(`(?m)^func (\(.*?\) )?[_a-z]\w*\(.*\{\s*(return ` + operand +
		`|(return )?_\w+\((` + operand + `(, )?)*\))?\s*\}$`)
	goldens, _ := filepath.Glob("testdata/*.golden")
	examples, _ := filepath.Glob("../examples/*/*_kmp.go")
	if len(goldens) == 0 || len(examples) == 0 {
		t.Fatal("the generated files are missing")
	}
	for _, path := range append(goldens, examples...) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, function := range trivial.FindAll(text, -1) {
			t.Errorf("%s: %s", path, function)
		}
	}
}

func TestGoldenCompiled(t *testing.T) {
	number := gen.Compiled{Name: "number", Source: `^\d+$`, Constant: "numberExpr", Methods: []string{"MatchString"}}
	files, err := gen.GenerateCompiled([]gen.Compiled{number}, gen.Options{Package: "p"})
	if err != nil || regexp.MustCompile(`(?m)^import`).Match(files[0].Data) {
		t.Fatalf("%v, or the file imports something", err)
	}
	checkGolden(t, "compiled", files[0].Data)
}
