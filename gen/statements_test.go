//go:build long

package gen_test

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/testkit/regexcases"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

// casesOfGo returns the expressions with which Go tests package regexp, each with its inputs.
func casesOfGo(t *testing.T) (cases []regexcases.Case) {
	root := strings.TrimSpace(testenv.NewDir(t).Run("go", "env", "GOROOT"))
	folder := filepath.Join(root, "src", "regexp", "testdata")
	for _, name := range []string{"basic.dat", "nullsubexpr.dat", "repetition.dat", "re2-search.txt"} {
		f, err := os.Open(filepath.Join(folder, name))
		if err != nil {
			testenv.Missing(t, "the tests of package regexp")
		}
		defer f.Close()
		var inputs []string
		section, previous := "", ""
		for lines := bufio.NewScanner(f); lines.Scan(); {
			line, expr := lines.Text(), ""
			text, err := strconv.Unquote(line)
			switch fields := strings.FieldsFunc(line, func(r rune) bool { return r == '\t' }); {
			case line == "strings":
				section, inputs = line, nil
			case line == "regexps":
				section = line
			case err == nil && section == "strings":
				inputs = append(inputs, text)
			case err == nil:
				expr = text
			case section == "" && len(fields) >= 4 && line[0] != '#':
				expr, inputs = strings.Replace(fields[1], "SAME", previous, 1), fields[2:3]
			}
			if _, err := regexp.Compile(expr); err == nil && expr != "" {
				cases, previous = append(cases, regexcases.Case{Exprs: []string{expr}, Inputs: inputs}), expr
			}
		}
	}
	return cases
}

// TestStatements compiles matchers whose DFAs are written as statements. The test of each compares it with package
// regexp, on inputs that take every transition.
func TestStatements(t *testing.T) {
	t.Parallel()
	cases := testenv.Some(testenv.Some(testenv.Some(casesOfGo(t))))
	cases = append(cases, regexcases.Known()...)
	for seed := range testenv.Seeds(testenv.Seeds(600)) {
		cases = append(cases, regexcases.Random(uint64(1000+seed)))
	}
	const perPackage = 100
	dir := testenv.NewModule(t)
	asStatements := 0
	for i, c := range cases {
		methods := strings.Fields("Contains FindString All Groups")[:3+min(i%4, 1)]
		opts := gen.Options{Name: fmt.Sprint("M", i), Test: true, SIMD: i%16 == 1, Methods: methods}
		folder := fmt.Sprint("p", i/perPackage, "/")
		for _, f := range generateRegexps(t, opts, c.Exprs...) {
			dir.Write(folder+f.Name, string(f.Data))
			asStatements += strings.Count(string(f.Data), "is written as statements")
		}
		test := "package p\n\nimport \"testing\"\n\nfunc TestInputs" + opts.Name + "(t *testing.T) {\n"
		for _, input := range c.Inputs {
			test += fmt.Sprintf("_%sNewOracle().check(t, %q)\n", opts.Name, input)
		}
		dir.Write(fmt.Sprint(folder, "inputs", i, "_test.go"), test+"}\n")
	}
	if 10*asStatements < 8*len(cases) {
		t.Errorf("only %d of %d matchers are written as statements", asStatements, len(cases))
	}
	dir.Run("go", "test", "-vet=all", "./...")
}
