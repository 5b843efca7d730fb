package main

import (
	"bytes"
	"cmp"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
	"github.com/kmpgen/kmpgen/gen"
)

const (
	statementsProgram = `package main

import (
	"cmp"
	"log"

	"github.com/kmpgen/kmpgen/bench/internal/cases"
	"github.com/kmpgen/kmpgen/bench/internal/generated"
	"github.com/kmpgen/kmpgen/bench/internal/measure"
)

var room = make([]int, 0, 100)

var groups []string // A result that is kept has to be allocated.

func main() {
	measure.Rounds = %d
	typical, constants := []generated.Short{%s}, []generated.Short{%s}
	err := cmp.Or(
		generated.RaceShort("Typical expressions on short inputs, ÷ regexp", typical),
		generated.RaceShort("The constants of Go's commands, ÷ regexp", constants),
		generated.RaceLong(append(typical, constants...)),
		generated.RaceWhole([]generated.Whole{%s}))
	if err != nil {
		log.Fatal(err)
	}
}
`
	shortEntry = `{
	Short: %#[2]v,
	Contains: func(inputs []string) (n int) {
		for _, s := range inputs {
			n += generated.Count(%[1]s.ContainsString(s))
		}
		return n
	},
	Groups: func(inputs []string) (sum int) {
		for _, s := range inputs {
			if match, ok := %[1]s.FindString(s); ok {
				sum += generated.Sum(%[1]s.GroupsString(room, s, match))
			}
		}
		return sum
	},
	Variable: re%[1]s,
	%[3]s
},
`
	compiledJob = `%s: func(inputs []string) (sum int) {
		for _, s := range inputs {
			%s
		}
		return sum
	},
`
)

// compiledJobs has the statements of each job of a variable, with RE for the variable.
var compiledJobs = [][2]string{
	{"MatchString", "sum += generated.Count(RE.MatchString(s))"},
	{"Submatch", "groups = RE.FindStringSubmatch(s); sum += generated.Count(groups != nil)"},
	{"Replace", `sum += len(RE.ReplaceAllString(s, "<$1>"))`},
	{"Parse", "_, ok := RE.Parse(s); sum += generated.Count(ok)"},
}

// re2goRules has a few of the typical expressions in the syntax of re2go.
var re2goRules = map[string]string{
	"a number":  `[0-9]+`,
	"a UUID":    `[0-9a-f]{8} ("-" [0-9a-f]{4}){3} "-" [0-9a-f]{12}`,
	"a version": `"v" [0-9]+ "." [0-9]+ "." [0-9]+ ("-" [0-9A-Za-z_.]+)?`,
}

// re2goMatcher counts the inputs that its rule matches whole.
var re2goMatcher = generator{
	command: []string{"re2go"},
	source: `package main

func %s(inputs []string) (n int) {
	for _, b := range inputs {` + re2goVariables + re2goSetup + `
%s
		* { continue }
		$ { continue }
	*/
	}
	return n
}
`,
	rule: func(p string) string { return p + " { if cursor == len(b) { n++ }; continue }" },
}

// raceStatements generates matchers for expressions into a folder, and runs the program that races them.
func raceStatements(work string, opts options) error {
	dir := filepath.Join(work, "statements")
	constants, err := cases.Constants()
	if err = cmp.Or(err, os.Mkdir(dir, 0o777)); err != nil {
		return err
	}
	typical, _, err := writeShort(dir, "T", cases.Typical())
	if err != nil {
		return err
	}
	found, lines, err := writeShort(dir, "C", constants)
	if err != nil {
		return err
	}
	whole, err := writeWhole(dir, opts.against)
	if err != nil {
		return err
	}
	program := fmt.Appendf(nil, statementsProgram, opts.rounds, typical, found, whole)
	if err := os.WriteFile(filepath.Join(dir, "main.go"), program, 0o666); err != nil {
		return err
	}
	raced := slices.Concat(variablesOf("reT", cases.Typical(), "all"), variablesOf("reC", constants, "all"))
	_, racedErr := writeCompiled(dir, raced)
	constants = slices.DeleteFunc(constants, func(c cases.Short) bool { return len(c.Methods) == 0 })
	asCalled, calledErr := writeCompiled(work, variablesOf("re", constants))
	alone, aloneErr := writeCompiled(work, variablesOf("re", cases.Typical()[:1], "MatchString"))
	number, err := writeMatcher(work, "Number", `^\d+$`)
	slices.Sort(lines)
	measure.Table(os.Stdout, "Lines of generated code", [][]string{
		{"file", "lines"},
		{`^\d+$`, fmt.Sprint(number)},
		{"the median constant, with Groups", fmt.Sprint(lines[len(lines)/2])},
		{`compile: ^\d+$, with MatchString`, fmt.Sprint(alone)},
		{fmt.Sprintf("compile: the mean of the %d constants whose calls are known", len(constants)),
			fmt.Sprint(asCalled / len(constants))},
	})
	return cmp.Or(err, racedErr, calledErr, aloneErr, execute(dir, "go", "run", "."))
}

// writeMatcher generates the matcher of an expression, and returns its lines.
func writeMatcher(dir, name, expr string, methods ...string) (lines int, err error) {
	files, err := gen.GenerateRegexps([]gen.Regexp{{Source: expr}},
		gen.Options{Name: name, Package: "main", Methods: methods})
	return writeFirst(dir, files, err)
}

// variablesOf returns a variable for each expression, with some methods or else with those that its package calls.
func variablesOf(prefix string, all []cases.Short, methods ...string) (variables []gen.Compiled) {
	for n, c := range all {
		v := gen.Compiled{Name: fmt.Sprint(prefix, n), Source: c.Expr, Methods: methods}
		if methods == nil {
			v.Methods = c.Methods
		}
		variables = append(variables, v)
	}
	return variables
}

// writeCompiled generates the file of some variables, and returns its lines.
func writeCompiled(dir string, variables []gen.Compiled) (lines int, err error) {
	files, err := gen.GenerateCompiled(variables,
		gen.Options{Package: "main", Warn: func(text string) { log.Print(text) }})
	return writeFirst(dir, files, err)
}

// writeFirst writes the first of some generated files, and returns its lines.
func writeFirst(dir string, files []gen.File, err error) (lines int, _ error) {
	if err != nil {
		return 0, err
	}
	return bytes.Count(files[0].Data, []byte("\n")),
		os.WriteFile(filepath.Join(dir, files[0].Name), files[0].Data, 0o666)
}

// writeShort generates the code for some expressions, and returns their entries in the program and the lines of each.
func writeShort(dir, prefix string, all []cases.Short) (entries string, lines []int, err error) {
	methods := strings.Fields("Contains ContainsString Find FindString All AllString Count CountString Groups " +
		"GroupsString")
	for n, c := range all {
		name, more := fmt.Sprint(prefix, n), ""
		count, err := writeMatcher(dir, name, c.Expr, methods...)
		if err != nil {
			return "", nil, err
		}
		if rule := re2goRules[c.Label]; rule != "" {
			if found, err := re2goMatcher.generate(dir, "re2go"+name, []string{rule}); err != nil {
				return "", nil, err
			} else if found {
				more += "Re2go: re2go" + name + ",\n"
			}
		}
		for _, job := range compiledJobs {
			if job[0] != "Parse" || strings.Contains(c.Expr, "(?P<") {
				more += fmt.Sprintf(compiledJob, job[0], strings.ReplaceAll(job[1], "RE", "re"+name))
			}
		}
		entries += fmt.Sprintf(shortEntry, name, c, more)
		lines = append(lines, count)
	}
	return entries, lines, nil
}

// writeWhole generates the matchers for whole texts, with another program too if one is given, and returns their
// entries.
func writeWhole(dir, other string) (entries string, err error) {
	for n, c := range cases.Everyday {
		if _, err := writeMatcher(dir, fmt.Sprint("W", n), c.Expr); err != nil {
			return "", err
		}
		entries += fmt.Sprintf("{Count: W%d.Count", n)
		if other != "" {
			cmd := exec.Command(other, "-name", fmt.Sprint("Other", n), "-pkg", "main", "-regexp", c.Expr)
			cmd.Dir, cmd.Stderr = dir, os.Stderr
			if err := cmd.Run(); err != nil {
				return "", err
			}
			entries += fmt.Sprintf(", Other: Other%d.Count", n)
		}
		entries += "},\n"
	}
	return entries, nil
}
