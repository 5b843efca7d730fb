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

// TestGeneratedRegexps compiles matchers of both kinds, and has the test of each compare it with package regexp.
func TestGeneratedRegexps(t *testing.T) {
	t.Parallel()
	cases := testenv.Some(regexcases.Known())
	for seed := range testenv.Seeds(30) {
		cases = append(cases, regexcases.Random(uint64(seed)))
	}
	cases = append(cases,
		regexcases.Case{Exprs: []string{"x*/ NAME`\n", `TITLE\d`}, Inputs: []string{"TITLE1/ NAME`\n"}},
		regexcases.Case{Exprs: []string{`ab+`, `cd`}, Inputs: []string{strings.Repeat("abcd", 3000)}})
	dir := testenv.NewModule(t)
	test := "package p\n\nimport \"testing\"\n\nfunc TestInputs(t *testing.T) {\n"
	for i, c := range cases {
		opts := gen.Options{Name: fmt.Sprint("M", i), Test: true, SIMD: i%4 == 1, Methods: []string{"all"}}
		if i%3 == 2 {
			c.Exprs = append(c.Exprs, tooLarge)
		} else if i%3 == 1 {
			c.Exprs = append(c.Exprs, `x\w+`) // A set with every method has tables.
		}
		for _, f := range generateRegexps(t, opts, c.Exprs...) {
			dir.Write(f.Name, string(f.Data))
		}
		for _, input := range c.Inputs {
			test += fmt.Sprintf("_%sNewOracle().check(t, %q)\n", opts.Name, input)
			test += fmt.Sprintf("checkAllocations(t, %s.CountString, %[1]s.Redact, %q)\n", opts.Name, input)
		}
	}
	for i, exprs := range [][]string{{`\w+=(?P<v>\S+)`}, {`k(?P<v>\d)?;`, `(?P<v>a)b|b(?P<v>c)`, `x+`}} {
		opts := gen.Options{Name: fmt.Sprint("G", i), Test: true, Methods: []string{"RedactFunc"}, RedactGroup: "v"}
		for _, f := range generateRegexps(t, opts, exprs...) {
			dir.Write(f.Name, string(f.Data))
		}
		test += fmt.Sprintf("_%sNewOracle().check(t, %q)\n", opts.Name, "k1; k; abc xx "+strings.Repeat("a=", 200))
	}
	for _, f := range generateRegexps(t, gen.Options{Name: "b", Test: true}, "a parameter has this name") {
		dir.Write(f.Name, string(f.Data))
	}
	dir.Write("p_test.go", test+`}

func checkAllocations(t *testing.T, count func(string) int, redact func(dst, b []byte, mask string) []byte, input string) {
	b, dst := []byte(input), make([]byte, 0, len(input))
	if n := testing.AllocsPerRun(2, func() { count(input); redact(dst, b, "#") }); n > 0 {
		t.Errorf("a warm search of %.20q allocates %v times", input, n)
	}
}`)
	dir.Run("go", "test", "-vet=all", ".")
}
