//go:build long

package gen_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
	"github.com/kmpgen/kmpgen/internal/testkit/rulecases"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

var regexpMethods = strings.Fields(`Contains ContainsString Find FindString All AllString Count CountString Each
	EachString Which WhichString First FirstString Groups GroupsString ReplaceFunc ReplaceStringFunc Redact RedactString
	RedactFunc`)

// A kind is a kind of matcher, with the methods that it offers.
type kind struct {
	methods  []string
	generate func(gen.Options) ([]gen.File, error)
}

func kinds() (all []kind) {
	for _, c := range []oracle.Case{
		{Patterns: automaton.Literals("needle")},
		{Patterns: automaton.Literals("one", "two", "three"), Fold: true},
	} {
		generate := func(opts gen.Options) ([]gen.File, error) { return gen.Generate(c.Automaton(), opts) }
		all = append(all, kind{slices.Concat(standard, optional), generate})
	}
	for _, sources := range []string{`^(\d+)$`, `(q).{0,50}=`, `(key)\d+ \b[0-9a-f]{9}`, `key.{0,50}= (\pL)*`, `(a)[ab]{8}c`} {
		var exprs []gen.Regexp
		for source := range strings.FieldsSeq(sources) {
			exprs = append(exprs, gen.Regexp{Source: source})
		}
		generate := func(opts gen.Options) ([]gen.File, error) { return gen.GenerateRegexps(exprs, opts) }
		all = append(all, kind{regexpMethods, generate})
	}
	return all
}

// TestEachMethodAlone has go vet check a matcher of each kind with each single method, also in a package that
// declares min and max. The quick tests try one in nine.
func TestEachMethodAlone(t *testing.T) {
	t.Parallel()
	dir := testenv.NewModule(t)
	dir.Write("hiding/p.go", "package p\n\nfunc min() {}\n\nconst max = 1\n")
	type job struct {
		generate func(gen.Options) ([]gen.File, error)
		methods  []string
		hides    bool
	}
	var jobs []job
	for _, k := range kinds() {
		for _, method := range k.methods {
			jobs = append(jobs, job{k.generate, []string{method}, false}, job{k.generate, []string{method}, true})
		}
	}
	jobs = testenv.Some(testenv.Some(jobs))
	for _, k := range kinds() {
		jobs = append(jobs, job{k.generate, []string{"all"}, true})
	}
	rules := func(opts gen.Options) ([]gen.File, error) {
		source := strings.NewReader(rulecases.Random(1, 150).Source)
		return gen.GenerateRules(gen.Rules{Paths: []string{"-"}, Stdin: source}, opts)
	}
	for n, j := range append(jobs, job{rules, nil, true}) {
		opts, folder := gen.Options{Name: fmt.Sprint("M", n), Package: "p", Methods: j.methods, Test: true}, "plain/"
		if j.hides {
			opts.Declared, folder = []string{"min", "max"}, "hiding/"
		}
		files, err := j.generate(opts)
		if err != nil {
			t.Fatal(j.methods, err)
		}
		for _, f := range files {
			dir.Write(folder+f.Name, string(f.Data))
		}
	}
	dir.Run("go", "vet", "./...")
}
