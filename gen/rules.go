package gen

import (
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/kmpgen/kmpgen/gen/internal/rulegen"
	"github.com/kmpgen/kmpgen/internal/yara"
	"github.com/kmpgen/kmpgen/internal/yara/check"
)

// Rules name the YARA rules that [GenerateRules] compiles.
type Rules struct {
	// Paths are rule files and folders of rule files.
	Paths []string

	// Stdin, if not nil, is read for the path "-".
	Stdin io.Reader

	// Define gives values to external variables, each as NAME=VALUE. A value is an
	// integer, a float, true, false, or else a text.
	Define []string

	// SkipBroken leaves out the files that have errors, with a warning for each.
	SkipBroken bool

	// Isolate makes each file that is named or found in a folder a namespace, together
	// with what it includes. References and global rules then stay within it.
	Isolate bool

	// SkipUnsupported leaves out the rules that generated code cannot decide, with a
	// warning for each. Otherwise such a rule is an error.
	SkipUnsupported bool

	// Warn, if not nil, is given each warning about the rules, which names its file and line.
	Warn func(warning error)

	// OnRead, if not nil, is given each file that was read, included files too, so
	// that the caller can keep its output from replacing one.
	OnRead func(file fs.FileInfo)
}

// GenerateRules returns the files of a matcher that gives the verdicts of some
// rules, the main file first. The options First, FoldUnicode and Methods do not
// apply to rules, and are an error.
func GenerateRules(rules Rules, opts Options) ([]File, error) {
	if opts.First || opts.FoldUnicode || len(opts.Methods) > 0 {
		return nil, errors.New("the options First, FoldUnicode and Methods cannot go with rules")
	}
	source := yara.Source{
		Paths:      rules.Paths,
		Stdin:      rules.Stdin,
		Define:     rules.Define,
		SkipBroken: rules.SkipBroken,
		Isolate:    rules.Isolate,
		Warn:       rules.Warn,
		OnRead:     rules.OnRead,
	}
	program, values, err := source.Load()
	if err != nil {
		return nil, err
	}
	if err := rules.keepDecidable(program); err != nil {
		return nil, err
	}
	return exported(rulegen.Generate(program, values, opts.internal()))
}

// keepDecidable removes the rules that may need something unknown, for which generated code has no verdict.
func (rules Rules) keepDecidable(program *check.Program) error {
	const maxErrors = 10
	omitted := program.KeepDecidable(rulegen.CanCompute)
	if len(omitted) > 0 && !rules.SkipUnsupported {
		var errs []error
		for _, o := range omitted[:min(len(omitted), maxErrors)] {
			const format = "the rule %s needs %.80s, which generated code cannot decide"
			errs = append(errs, o.Rule.Errorf(format, o.Rule.Name, o.Needs))
		}
		advice := fmt.Errorf("-skip-unsupported leaves out such rules, of which there are %d, "+
			"and -define gives a variable its value", len(omitted))
		return errors.Join(append(errs, advice)...)
	}
	if rules.Warn != nil {
		for _, o := range omitted {
			rules.Warn(o.Rule.Errorf("warning: left out the rule %s, which needs %.80s", o.Rule.Name, o.Needs))
		}
	}
	if len(program.Rules) == 0 {
		return errors.New("no rule is left")
	}
	return nil
}
