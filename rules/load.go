package rules

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/eval"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// Options say how rules are loaded.
type Options struct {
	// Vars are the variables that conditions may use, with their types and default values.
	Vars []Var

	// SkipBroken leaves out a file that has errors, where loading would otherwise fail. Warn is told of each.
	SkipBroken bool

	// Warn, if set, is passed what is worth knowing and is no error, such as a variable that nobody has defined.
	Warn func(error)
}

// Compile returns the set of the rules in source, which cannot include files.
func Compile(source string, opts Options) (*Set, error) {
	return load(nil, "source", opts, func(l *syntax.Loader) error {
		return l.LoadReader("source", strings.NewReader(source))
	})
}

// Load returns the set of a rule file, or of every .yar and .yara file below a folder that is not hidden.
func Load(path string, opts Options) (*Set, error) {
	return load(nil, path, opts, func(l *syntax.Loader) error { return l.Load(path) })
}

// LoadFS is like [Load] for a path within fsys, such as an [embed.FS].
func LoadFS(fsys fs.FS, path string, opts Options) (*Set, error) {
	if fsys == nil {
		return nil, errors.New("there is no file system")
	}
	return load(fsys, path, opts, func(l *syntax.Loader) error { return l.Load(path) })
}

// load returns the set of the rules that a function reads. Messages call those rules by the name given.
func load(fsys fs.FS, name string, opts Options, read func(*syntax.Loader) error) (*Set, error) {
	var variables []check.Variable
	for _, v := range opts.Vars {
		variables = append(variables, v.declared)
	}
	checker, err := check.New(variables)
	if err != nil {
		return nil, err
	}
	checker.IsolateAdvice = "Options.Isolate, like -isolate,"
	loader := syntax.NewLoader(checker, syntax.Options{
		FS:            fsys,
		SkipBroken:    opts.SkipBroken,
		StringsAdvice: "give it to package matcher",
		IncludeAdvice: "read the rules with Load or LoadFS",
	})
	err = read(loader)
	if syntax.IsBroken(err) && len(loader.Files) > 1 {
		const advice = "Options.SkipBroken leaves out the rule files that have errors, and loads the rest"
		err = errors.Join(err, errors.New(advice))
	}
	if err != nil {
		return nil, err
	}
	program := checker.Finish()
	warnings := append(loader.Warnings, program.Warnings...)
	if len(program.Rules) == 0 {
		warnings = append(warnings, fmt.Errorf("warning: no rule was loaded from %s", quote.Line(name)))
	}
	for i := 0; opts.Warn != nil && i < len(warnings); i++ {
		opts.Warn(warnings[i])
	}
	return newSet(program, opts.Vars), nil
}

func newSet(program *check.Program, vars []Var) *Set {
	s := &Set{engine: eval.New(schedule.New(program)), vars: slices.Clone(vars)}
	for _, r := range program.Rules {
		line, _ := r.File.Position(r.At)
		rule := &Rule{Name: r.Name, File: r.File.Path, Line: line, Tags: r.Tags}
		for _, m := range r.Meta {
			rule.Meta = append(rule.Meta, Meta(m))
		}
		s.rules = append(s.rules, rule)
	}
	return s
}
