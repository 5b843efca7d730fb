// Package yara loads rule files. The packages below it are the stages: syntax parses rules, check resolves their names
// and types, schedule decides which strings to search for and when a rule is worth evaluating, and eval evaluates the
// conditions on the matches that runtime finds.
//
// Those packages share these terms:
//
//   - A form is one way for a string to match, such as its wide spelling.
//   - An atom is a short literal that every match of a form has. The searches look only for atoms.
//   - A fragment is a text with wildcards that every match of an expression has. It serves where no atom is rare.
//   - A trigger is one of a few forms without which a rule cannot hold. The first search looks for the triggers.
//   - A rule is pending on an input once one of its triggers has been found. Only pending rules are evaluated.
//   - A form is deferred if only the second search looks for it. That search runs when pending rules need it.
//   - A precondition is a part of a condition that needs no search, such as filesize < 100.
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

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A Source is the rule files that a command line names. The type gen.Rules documents the fields.
type Source struct {
	Paths      []string
	Stdin      io.Reader
	Define     []string
	SkipBroken bool
	Isolate    bool
	Warn       func(error)
	OnRead     func(fs.FileInfo)
}

// Load reads and checks the rules, and returns them with the values of s.Define. The variables of the program are those
// of s.Define, followed by those of the others that s.Define does not replace.
func (s Source) Load(others ...check.Variable) (*check.Program, []value.Value, error) {
	variables, values, err := parseDefinitions(s.Define)
	if err != nil {
		return nil, nil, err
	}
	for _, v := range others {
		if !slices.ContainsFunc(variables, func(defined check.Variable) bool { return defined.Name == v.Name }) {
			variables = append(variables, v)
		}
	}
	checker, err := check.New(variables)
	if err != nil {
		return nil, nil, err
	}
	checker.IsolateAdvice = "-isolate"
	loader := syntax.NewLoader(checker, syntax.Options{
		SkipBroken:    s.SkipBroken,
		Isolate:       s.Isolate,
		StringsAdvice: "give it to -sigs",
		IncludeAdvice: "give the path of the rule file",
	})
	if err := s.read(loader); err != nil {
		return nil, nil, err
	}
	program := checker.Finish()
	for _, warning := range append(loader.Warnings, program.Warnings...) {
		if s.Warn != nil {
			s.Warn(warning)
		}
	}
	if len(program.Rules) == 0 {
		return nil, nil, fmt.Errorf("-rules has found no rule in %s", s.describeEmpty(loader.Files))
	}
	return program, values, nil
}

// read reads every path, and returns the errors of all of them.
func (s Source) read(loader *syntax.Loader) error {
	var errs []error
	for _, path := range s.Paths {
		if path == "-" && s.Stdin != nil {
			errs = append(errs, loader.LoadReader(path, s.Stdin))
		} else {
			errs = append(errs, loader.Load(path))
		}
	}
	errs = append(errs, loader.Finish())
	for i := 0; s.OnRead != nil && i < len(loader.Files); i++ {
		s.OnRead(loader.Files[i])
	}
	return errors.Join(errs...)
}

// describeEmpty names the paths, which have led to some files with no rules in them.
func (s Source) describeEmpty(files []fs.FileInfo) string {
	paths := quote.Line(strings.Join(s.Paths, ", "))
	if len(files) == 1 && files[0].Mode().IsRegular() && files[0].Size() == 0 {
		return paths + ": the file is empty"
	}
	return paths
}

// parseDefinitions returns the variable and the value of each NAME=VALUE.
func parseDefinitions(definitions []string) (variables []check.Variable, values []value.Value, err error) {
	for _, definition := range definitions {
		name, text, ok := strings.Cut(definition, "=")
		if !ok {
			return nil, nil, fmt.Errorf("-define %+q: write NAME=VALUE", definition)
		}
		typ, v, err := parseValue(text)
		if err != nil {
			return nil, nil, fmt.Errorf("-define %+q: %w", definition, err)
		}
		variables = append(variables, check.Variable{Name: name, Type: typ})
		values = append(values, v)
	}
	return variables, values, nil
}

// parseValue gives a value the type that "yara -d" gives it.
func parseValue(text string) (value.Type, value.Value, error) {
	switch {
	case regexp.MustCompile(`^-?[0-9]+$`).MatchString(text):
		n, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			err = errors.New("the integer does not fit in 64 bits")
		}
		return value.Int, value.Value{Int: n}, err
	case regexp.MustCompile(`^-?[0-9]+\.[0-9]*$`).MatchString(text):
		x, err := strconv.ParseFloat(text, 64)
		return value.Float, value.Value{Float: x}, err
	case text == "true", text == "false":
		return value.Int, value.OfBool(text == "true"), nil
	}
	return value.Text, value.Value{Text: text}, nil
}
