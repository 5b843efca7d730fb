// Package rulegen writes the Go source of a matcher for YARA rules: a function for each condition, the outline of each
// rule, what those use of package runtime, and the literal searches for their atoms.
package rulegen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A ruleWriter writes the part of a matcher of rules that lies above the searches.
type ruleWriter struct {
	gofile.Options
	plan      *schedule.Plan
	defined   []value.Value   // Each variable has its value here.
	ruleNames []string        // Each rule has its constant here.
	uses      map[string]bool // The conditions use these, as package specialize spells them.

	first, deferred []*schedule.Form // The two searches look for these.

	ruleSets map[string]string // Each set of rules that has been declared has its variable here.
	setDecls []jen.Code
}

// Generate returns the files of a matcher for a program, the main one first. Its variables have the values given, and
// none of its rules may need anything that generated code cannot compute.
func Generate(program *check.Program, values []value.Value, opts gofile.Options) ([]genfile.File, error) {
	if err := opts.Check(); err != nil {
		return nil, err
	}
	w := &ruleWriter{Options: opts, plan: schedule.New(program), defined: values}
	w.uses, w.ruleSets = map[string]bool{}, map[string]string{}
	w.nameRules()
	w.nameNamespaces()
	w.assignSearches()
	conditions := make([]string, len(w.plan.Rules))
	for i, r := range w.plan.Rules {
		conditions[i] = w.body(r)
		w.code(conditions[i])
	}
	precondition := w.precondition()
	code, err := w.specialize()
	if err != nil {
		return nil, err
	}
	files, err := w.withSearches(slices.Concat(
		w.introduction(), code.Files[0], w.ruleTable(conditions, code.Uses), w.setDecls, w.variables(), precondition,
		code.Files[1]))
	if err != nil || !opts.Test {
		return files, err
	}
	test, err := w.Render(genfile.TestName(w.File), "", append(code.Files[2], w.samples()))
	return append(files, test), err
}

// eachForm calls visit with every form of every rule, in order.
func (w *ruleWriter) eachForm(visit func(*schedule.Rule, *schedule.Form)) {
	for _, r := range w.plan.Rules {
		for _, forms := range r.Outline.Strings {
			for i := range forms {
				visit(r, &forms[i])
			}
		}
	}
}
