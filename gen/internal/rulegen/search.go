package rulegen

import (
	"fmt"
	"go/token"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/patterngen"
	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
)

// assignSearches lists the forms of each search. A few deferred forms are probed, which takes less code than a search.
func (w *ruleWriter) assignSearches() {
	const maxProbed = 8
	w.eachForm(func(_ *schedule.Rule, f *schedule.Form) {
		if f.Role == schedule.Deferred {
			w.deferred = append(w.deferred, f)
		} else if f.Role >= schedule.Searched {
			w.first = append(w.first, f)
		}
	})
	if len(w.deferred) <= maxProbed {
		for _, f := range w.deferred {
			f.Role = schedule.Probed
		}
		w.deferred = nil
	}
}

// precondition returns the function that tells whether any rule which needs the first search may hold, if it is short.
func (w *ruleWriter) precondition() []jen.Code {
	const maxAlternatives = 64
	var all []expr
	var last *schedule.Rule
	w.eachForm(func(r *schedule.Rule, f *schedule.Form) {
		if f.Role >= schedule.Searched && r != last {
			all = append(all, (&translator{ruleWriter: w, rule: r}).precondition(r.Condition))
			last = r
		}
	})
	test := join(token.LOR, all)
	isLong := len(test.operands) > maxAlternatives || len(test.text) > 100*maxAlternatives
	if all == nil || test.text == "true" || isLong {
		return nil
	}
	name := w.Private("ruleNeedsSearch")
	doc := name + " reports whether the size and the bytes of the input let any rule hold that needs the first search."
	function := fmt.Sprintf("func %s(s *%s) bool {\nreturn %s\n}", name, w.Private("ruleScan"), test.text)
	return []jen.Code{gofile.Documented(doc, w.code(function))}
}

// withSearches returns the main file, which has some declarations and the first search, and then all other files.
func (w *ruleWriter) withSearches(decls []jen.Code) (files []genfile.File, err error) {
	if w.first == nil {
		main, renderErr := w.Render(w.File, "", decls)
		files, err = []genfile.File{main}, renderErr
	} else {
		doc := " finds the atoms of the forms that are searched for first. The rest of this file is that search."
		files, err = w.search(w.first, w.Options, w.Private("ruleFirstSearch"), doc, decls)
	}
	if err != nil || w.deferred == nil {
		return files, err
	}
	opts := w.Options
	opts.Name += "_deferred"
	opts.File = genfile.PartName(w.File, genfile.DeferredPart)
	doc := " finds the atoms of the deferred forms of [" + w.Name + "]. It runs only if a pending rule asks for one."
	more, err := w.search(w.deferred, opts, w.Private("ruleSecondSearch"), doc, nil)
	return append(files, more...), err
}

// search returns the files of a search for some forms, which is a method of a type with some name and comment.
func (w *ruleWriter) search(
	forms []*schedule.Form, opts gofile.Options, name, doc string, decls []jen.Code,
) ([]genfile.File, error) {
	opts.Warn = nil
	return patterngen.Embed(schedule.Patterns(forms), opts, patterngen.Host{
		Main:     &w.Options,
		Decls:    append(decls, gofile.Documented(name+doc, jen.Type().Id(name).Struct())),
		Template: "literals.go.tmpl",
		Methods:  []string{"findLiterals"},
		Renames:  []string{"NAMEMatcher", name},
	})
}
