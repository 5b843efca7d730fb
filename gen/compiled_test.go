//go:build long

package gen_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/testkit/regexcases"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

// compiledChecks has what the generated test leaves out: capacities, odd templates and allocations.
const compiledChecks = `
func TestCapacities(t *testing.T) {
	b := []byte("x k=v y")
	for _, part := range append(append(pair.FindSubmatch(b), pair.Find(b), pair.FindAllSubmatch(b, -1)[0][1]), pair.FindAll(b, -1)...) {
		if cap(part) != len(part) {
			t.Errorf("%q has room for %d bytes", part, cap(part))
		}
	}
	if pair.ReplaceAll(b[:1], nil)[0] = '!'; b[0] != 'x' {
		t.Error("ReplaceAll returns its input")
	}
}

func TestTemplates(t *testing.T) {
	re := regexp.MustCompile(pair.String())
	pieces := []string{"$", "$", "{", "}", "1", "0", "3", "key", "x", "é", "999999999", "-", "\xff", "_"}
	rng := rand.New(rand.NewSource(1))
	for n := 0; n < 20000; n++ {
		template := ""
		for k := rng.Intn(7); k > 0; k-- {
			template += pieces[rng.Intn(len(pieces))]
		}
		if got, want := pair.ReplaceAllString("a k=v", template), re.ReplaceAllString("a k=v", template); got != want {
			t.Fatalf("%q gives %q, want %q", template, got, want)
		}
	}
}

var kept any

func TestAllocations(t *testing.T) {
	b := []byte("k=v")
	var strs []string
	var ints []int
	var s string
	for want, calls := range []func(){
		func() {
			pair.Match(b)
			pair.Parse("k=v")
			b, s = pair.Find(b), pair.FindString("k=v")
			strs, ints = pair.FindStringSubmatch("none"), pair.FindSubmatchIndex(nil)
			s = pair.ReplaceAllString("none", "$1")
		},
		func() { s = pair.ReplaceAllString("a k=v b", "$2=$key") },
		func() { strs, ints = pair.FindStringSubmatch("k=v"), pair.FindStringSubmatchIndex("k=v") },
	} {
		if got := testing.AllocsPerRun(3, calls); int(got) != want {
			t.Errorf("%v allocations, want %d", got, want)
		}
	}
	kept = []any{strs, ints, s}
}
`

func TestCompiled(t *testing.T) {
	t.Parallel()
	all := []string{"all"}
	const pair = `(?P<key>\w+)=(\w+)(?P<1st>!)?`
	variables := []gen.Compiled{{Name: "pair", Source: pair, Methods: all}}
	cases := append(regexcases.Known(), regexcases.Case{Exprs: []string{"", "x*/ NAME`\n(?P<n>y)", "(?P<n>" + tooLarge + ")"}, Inputs: []string{"", "ab"}})
	for seed := range testenv.Seeds(120) {
		cases = append(cases, regexcases.Random(uint64(2000+seed)))
	}
	test := "package p\n\nimport (\"math/rand\"; \"regexp\"; \"testing\")\n" + compiledChecks + "func TestInputs(t *testing.T) {\n"
	for _, c := range cases {
		for _, expr := range c.Exprs {
			name := fmt.Sprint("v", len(variables))
			variables = append(variables, gen.Compiled{Name: name, Source: expr, Methods: all})
			for _, input := range c.Inputs {
				test += fmt.Sprintf("_regexpCompare(t, %s, regexp.MustCompile(%q), %q)\n", name, expr, input[:min(len(input), 400)])
			}
		}
	}
	for _, method := range append(gen.CompiledMethods(), "Parse") {
		variables = append(variables, gen.Compiled{Name: "only" + method, Source: pair, Methods: []string{method}})
	}
	var warnings string
	files, err := gen.GenerateCompiled(variables, gen.Options{
		Package: "p", Test: true, Declared: []string{"min", "strings"}, Warn: func(text string) { warnings += text },
	})
	if err != nil || !strings.Contains(warnings, "runs on package regexp") {
		t.Fatal(err, warnings)
	}
	dir := testenv.NewModule(t)
	for _, f := range files {
		dir.Write(f.Name, string(f.Data))
	}
	dir.Write("p.go", "package p\n\nconst min, strings = 1, 2\n")
	dir.Write("p_test.go", test+"}\n")
	dir.Run("go", "test", "-vet=all", ".")
}
