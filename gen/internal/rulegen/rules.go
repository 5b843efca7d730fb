// Package rulegen writes the Go source of a matcher for YARA rules: a function for each condition, the tables of the
// schedule, what those use of package runtime, and a literal search for the strings.
package rulegen

import (
	"cmp"
	"io/fs"
	"reflect"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/link"
	"github.com/kmpgen/kmpgen/gen/internal/specialize"
	"github.com/kmpgen/kmpgen/internal"
	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/eval"
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/templates"
)

// A ruleWriter writes the part of a matcher of rules that lies above the search.
type ruleWriter struct {
	gofile.Options
	plan      *schedule.Plan
	values    []eval.Value    // of its variables
	ruleNames []string        // the constant of each rule
	regexps   []string        // the sources of those that are used
	uses      map[string]bool // what the conditions use, as package specialize spells it
}

// Generate returns the files of a matcher for a program, the main one first. Its variables have
// the values given, and none of its rules may need anything unknown.
func Generate(program *check.Program, values []eval.Value, opts gofile.Options) ([]genfile.File, error) {
	if err := opts.Check(); err != nil {
		return nil, err
	}
	w := &ruleWriter{Options: opts, plan: schedule.New(program, false), values: values, uses: map[string]bool{}}
	w.nameRules()
	passes := w.passes()
	conditions, search := w.conditions(), w.ruleSearch(passes)
	code, err := w.helpers()
	if err != nil {
		return nil, err
	}
	decls := slices.Concat(w.introduceRules(), code.Files[0], conditions, search, code.Files[1], w.tables(code.Uses))
	files, err := w.withSearch(passes, decls)
	if err != nil || !opts.Test {
		return files, err
	}
	test, err := w.Render(genfile.TestName(w.File), "", append(code.Files[2], w.samples()))
	return append(files, test), err
}

// withSearch returns the files of the rules, and of the passes that search for their strings.
func (w *ruleWriter) withSearch(passes []pass, decls []jen.Code) (files []genfile.File, err error) {
	if passes == nil {
		main, err := w.Render(w.File, "", decls)
		return []genfile.File{main}, err
	}
	passes[0].host.Decls = decls
	for _, p := range passes {
		more, err := p.write(w.plan)
		if err != nil {
			return nil, err
		}
		files = append(files, more...)
	}
	return files, nil
}

// helpers returns as much as the rules use of their template, of package runtime, and of their test's template.
func (w *ruleWriter) helpers() (*specialize.Result, error) {
	names, err := fs.Glob(internal.Source, "yara/runtime/*.go")
	read := func(from fs.FS, name string) []byte {
		text, readErr := fs.ReadFile(from, name)
		err = cmp.Or(err, readErr)
		return text
	}
	var sources [][]byte
	for _, name := range names {
		sources = append(sources, read(internal.Source, name))
	}
	front, test := read(templates.FS, "rules.go.tmpl"), read(templates.FS, "rules_test.go.tmpl")
	linker := link.Linker{Prefixes: map[string]string{"runtime": "rule"}}
	if err = cmp.Or(err, linker.Add(reflect.ValueOf(new(noParts)))); err != nil {
		return nil, err
	}
	if sources, err = linker.Link(sources); err != nil {
		return nil, err
	}
	cfg := specialize.Config{
		Flags: w.ruleFlags(), Receiver: "NAMEMatcher", Method: func(_, name string) string { return name },
		Roots: []string{"NAMEMatcher", ".Match", "NAMERule", "ruleInfo", "_.readRune", "TestTITLEMatcher", "FuzzTITLEMatcher", "BenchmarkTITLEMatcher"},
		Rename: func(name string) string {
			if strings.Contains(name, "NAME") || strings.Contains(name, "TITLE") {
				return name
			}
			return gofile.Private("NAME", name)
		},
		Final: strings.NewReplacer("readRune", "ReadRune", "NAME", w.Name, "TITLE", w.TestTitle()),
	}
	if w.plan.Sought != nil {
		w.uses["_.add"] = true
	}
	for name := range w.uses {
		cfg.Roots = append(cfg.Roots, name)
	}
	code, err := specialize.Files([][][]byte{{front}, sources, {test}}, cfg)
	if err != nil {
		return nil, err
	}
	return code, w.CheckHidden(code.Uses)
}

// ruleFlags returns the conditions that package runtime and the template may test.
func (w *ruleWriter) ruleFlags() map[string]bool {
	some := func(is func(runtime.String) bool) bool { return slices.ContainsFunc(w.plan.Table.Strings, is) }
	someForm := func(is func(runtime.Form) bool) bool {
		return some(func(s runtime.String) bool { return slices.ContainsFunc(s.Forms, is) })
	}
	return map[string]bool{
		"searches":    w.plan.Sought != nil,
		"hasForms":    some(func(s runtime.String) bool { return s.Forms != nil }),
		"hasEntries":  some(func(s runtime.String) bool { return s.Forms != nil && s.Wakes > 0 }),
		"hasChains":   some(func(s runtime.String) bool { return s.Chain != nil }),
		"hasRegexps":  someForm(func(f runtime.Form) bool { return f.Regexp != nil }),
		"hasLiterals": someForm(func(f runtime.Form) bool { return f.Literal != 0 }),
		"hasHex":      someForm(func(f runtime.Form) bool { return inHex(f).Hex != "" }),
		"hasGlobals":  w.plan.Table.Globals != nil,
		"hasLoops": slices.ContainsFunc(w.plan.Rules, func(r *check.Rule) bool {
			return r.Tree.Any(func(n *syntax.Node) bool {
				return n.Op == syntax.Matches || syntax.ForStrings <= n.Op && n.Op <= syntax.ForList
			})
		}),
	}
}

// noParts is the value m of package runtime, none of whose types is a part.
type noParts struct{}
