package rules

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"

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

	// Isolate makes each file that is named or found in a folder a namespace, together with what it includes. A file
	// that another includes is then not also loaded alone.
	Isolate bool

	// Warn, if set, is passed what is worth knowing and is no error, such as a variable that nobody has defined.
	Warn func(error)
}

// Compile returns the set of the rules in source, which cannot include files.
func Compile(source string, opts Options) (*Set, error) {
	opts.Isolate = false
	return loading{Options: opts, name: "source"}.load(func(l *syntax.Loader) error {
		return l.LoadText("source", "", source)
	})
}

// Load returns the set of a rule file, or of every .yar and .yara file below a folder that is not hidden.
func Load(path string, opts Options) (*Set, error) {
	return loading{Options: opts, name: path}.load(func(l *syntax.Loader) error { return l.Load(path) })
}

// LoadFS is like [Load] for a path within fsys, such as an [embed.FS].
func LoadFS(fsys fs.FS, path string, opts Options) (*Set, error) {
	if fsys == nil {
		return nil, describe(errors.New("there is no file system"))
	}
	return loading{Options: opts, name: path, fsys: fsys}.load(func(l *syntax.Loader) error { return l.Load(path) })
}

// A loading says where rules come from.
type loading struct {
	Options
	name          string // Messages call all the rules this.
	fsys          fs.FS
	hasNamespaces bool // The caller has chosen the namespaces, and needs no advice on them.
}

// load returns the set of the rules that a function reads.
func (how loading) load(read func(*syntax.Loader) error) (*Set, error) {
	var variables []check.Variable
	for _, v := range how.Vars {
		variables = append(variables, v.declared)
	}
	checker, err := check.New(variables)
	if err != nil {
		return nil, describe(err)
	}
	if !how.hasNamespaces {
		checker.IsolateAdvice = "Options.Isolate, like -isolate,"
	}
	loader := syntax.NewLoader(checker, syntax.Options{
		FS:            how.fsys,
		SkipBroken:    how.SkipBroken,
		Isolate:       how.Isolate,
		StringsAdvice: "give it to package matcher",
		IncludeAdvice: "read the rules with Load or LoadFS",
	})
	err = read(loader)
	err = errors.Join(err, loader.Finish())
	if syntax.IsBroken(err) && len(loader.Files) > 1 {
		const advice = "Options.SkipBroken leaves out the rule files that have errors, and loads the rest"
		err = errors.Join(err, errors.New(advice))
	}
	if err != nil {
		return nil, describe(err)
	}
	program := checker.Finish()
	warnings := append(loader.Warnings, program.Warnings...)
	if len(program.Rules) == 0 {
		warnings = append(warnings, fmt.Errorf("warning: no rule was loaded from %s", quote.Line(how.name)))
	}
	for i := 0; how.Warn != nil && i < len(warnings); i++ {
		how.Warn(describe(warnings[i]))
	}
	return newSet(program, how.Vars), nil
}

func newSet(program *check.Program, vars []Var) *Set {
	s := &Set{engine: eval.New(schedule.New(program)), vars: slices.Clone(vars)}
	for _, r := range program.Rules {
		line, _ := r.File.Position(r.At)
		rule := &Rule{Name: r.Name, File: r.File.Path, Line: line, Tags: r.Tags, Namespace: r.Namespace}
		for _, m := range r.Meta {
			rule.Meta = append(rule.Meta, Meta(m))
		}
		s.rules = append(s.rules, rule)
	}
	return s
}

// A Source is the text of some rules, which cannot include files.
type Source struct {
	// References, wildcards over the names of rules, and global rules reach only within a namespace. With
	// [Options.Isolate], a source whose Namespace is empty has its Name for one.
	Namespace string

	Name string // Messages call the source this, and so does [Rule.File].
	Text string
}

// CompileAll returns the set of the rules in some sources, in their order.
func CompileAll(sources []Source, opts Options) (*Set, error) {
	how := loading{Options: opts, name: "the sources", hasNamespaces: true}
	how.Isolate = false
	return how.load(func(l *syntax.Loader) error {
		var errs []error
		for i, source := range sources {
			name := cmp.Or(source.Name, fmt.Sprint("source ", i))
			l.Namespace = source.Namespace
			if opts.Isolate {
				l.Namespace = cmp.Or(source.Namespace, name)
			}
			errs = append(errs, l.LoadText(name, source.Name, source.Text))
		}
		return errors.Join(errs...)
	})
}
