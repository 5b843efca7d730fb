// Package yara loads the rule files that a command line names. The packages below it are the stages that follow:
// syntax parses rules, check resolves their names and types, schedule decides which strings to search for and when a
// rule is worth evaluating, and eval evaluates the conditions on the matches that runtime has collected.
package yara

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/eval"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// A Source names some rule files. The type gen.Rules documents the fields.
type Source struct {
	Paths      []string
	Stdin      io.Reader
	Define     []string
	SkipBroken bool
	Warn       func(error)
	OnRead     func(fs.FileInfo)
}

// Load reads and checks the rules, and returns them with the values of s.Define. The variables of the program are
// those of s.Define, followed by those of opts.Variables that s.Define does not replace.
func (s Source) Load(opts check.Options) (*check.Program, []eval.Value, error) {
	variables, values, err := parseDefinitions(s.Define)
	if err != nil {
		return nil, nil, err
	}
	for _, v := range opts.Variables {
		if !slices.ContainsFunc(variables, func(defined check.Variable) bool { return defined.Name == v.Name }) {
			variables = append(variables, v)
		}
	}
	opts.Variables = variables
	opts.SkipBroken = s.SkipBroken
	opts.Terms = &patterns.Flags
	program, err := check.Load(opts, s.addTo)
	if s.OnRead != nil {
		for _, file := range program.Set.RuleFiles {
			s.OnRead(file)
		}
	}
	if err != nil {
		return nil, nil, err
	}
	if s.Warn != nil {
		for _, warning := range program.Warnings {
			s.Warn(warning)
		}
	}
	if len(program.Rules) == 0 {
		return nil, nil, errors.New("-rules has found no rule")
	}
	return program, values, nil
}

// addTo reads every path, and returns the errors of all of them.
func (s Source) addTo(set *patterns.Set) error {
	var errs []error
	for _, path := range s.Paths {
		if path == "-" && s.Stdin != nil {
			errs = append(errs, set.AddRules(path, s.Stdin))
		} else {
			errs = append(errs, set.AddRulePath(path))
		}
	}
	return errors.Join(errs...)
}

// parseDefinitions returns the variable and the value of each NAME=VALUE.
func parseDefinitions(definitions []string) (variables []check.Variable, values []eval.Value, err error) {
	for _, definition := range definitions {
		name, text, ok := strings.Cut(definition, "=")
		if !ok {
			return nil, nil, fmt.Errorf("-define %+q: write NAME=VALUE", definition)
		}
		kind, value, err := parseValue(text)
		if err != nil {
			return nil, nil, fmt.Errorf("-define %+q: %w", definition, err)
		}
		variables = append(variables, check.Variable{Name: name, Type: kind})
		values = append(values, value)
	}
	return variables, values, nil
}

// parseValue gives a value the type that "yara -d" gives it.
func parseValue(text string) (syntax.Type, eval.Value, error) {
	switch {
	case regexp.MustCompile(`^-?[0-9]+$`).MatchString(text):
		n, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			err = errors.New("the integer does not fit in 64 bits")
		}
		return syntax.Int, eval.Value{Int: n}, err
	case regexp.MustCompile(`^-?[0-9]+\.[0-9]*$`).MatchString(text):
		x, err := strconv.ParseFloat(text, 64)
		return syntax.Float, eval.Value{Float: x}, err
	case text == "true":
		return syntax.Int, eval.Value{Int: 1}, nil
	case text == "false":
		return syntax.Int, eval.Value{}, nil
	}
	return syntax.Text, eval.Value{Text: text}, nil
}
