// Package patterngen writes the Go source of a matcher for fixed patterns. Other writers use it too, to embed a
// literal search in a matcher of their own kind.
package patterngen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/link"
	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/search"
	"github.com/kmpgen/kmpgen/internal/search/plan"
)

// Generate returns the files of a matcher for a, the main one first.
func Generate(a *automaton.Automaton, opts gofile.Options) ([]genfile.File, error) {
	g := &generator{Options: opts, wholeWords: a.WholeWords()}
	g.main = &g.Options
	for i := range a.Patterns() {
		g.patterns = append(g.patterns, a.Pattern(i))
	}
	for _, step := range []func() error{g.Check, g.chooseMethods, g.makePlan, g.findParts, g.nameSignatures} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return g.files()
}

// A Host is a matcher of another kind, which needs a literal search within one of its files.
type Host struct {
	Main     *gofile.Options // The options of the host give every file its header and the names of its imports.
	Decls    []jen.Code      // The file starts with these declarations.
	Template string          // The template declares the methods through which the host runs the search.
	Methods  []string        // The search keeps only what these methods use.
	Renames  []string        // Each pair is a name in the template and what the host calls it.
}

// Embed returns the files of a search for some patterns on behalf of a host. The options have been checked.
func Embed(patterns []automaton.Pattern, opts gofile.Options, host Host) ([]genfile.File, error) {
	g := &generator{Options: opts, main: host.Main, host: &host, patterns: patterns}
	g.Test = false
	g.Methods = host.Methods
	if err := g.makePlan(); err != nil {
		return nil, err
	}
	if err := g.findParts(); err != nil {
		return nil, err
	}
	return g.files()
}

// makePlan plans the search, and builds the tables that are written out.
func (g *generator) makePlan() error {
	p, err := plan.New(g.patterns, plan.Options{
		FoldUnicode: g.FoldUnicode,
		WholeWords:  g.wholeWords,
		First:       g.First,
		Table:       g.Engine == "dfa",
		Links:       g.Engine == "fail",
		SIMD:        g.SIMD,
		Sample:      g.Sample,
		Waits:       g.has(waits),
		AtStart:     g.looksOnlyAtStart(),
	})
	if err != nil {
		return err
	}
	if warning := p.PoorKeys(); warning != "" && g.Warn != nil {
		g.Warn(warning)
	}
	m := search.Empty(p)
	g.machine = m
	if m.DFA.WrittenOut {
		g.automaton, err = m.DFA.Tabulate(len(m.Verify.Patterns), m.Verify.KeyOf)
		if err != nil {
			return err
		}
	}
	m.Named = m.Named && g.has(showsPatterns)
	m.Forms = m.Forms && g.has(showsPatterns)
	m.Streams = g.has(streams)
	g.pack()
	return nil
}

// A generator holds the inputs and the decisions for one matcher.
type generator struct {
	gofile.Options
	patterns   []automaton.Pattern
	wholeWords bool
	machine    *search.Machine      // The machine has the plan, and the tables that are written out.
	automaton  *automaton.Automaton // This is the automaton of the keys, if it is written out.
	linker     link.Linker          // The linker knows the parts of the machine.
	commands   []string             // The packed lines use these commands, which are spelled as in Go.
	signatures []gofile.Constant    // Each named signature has a constant.

	main *gofile.Options // These are the options of the matcher that the files belong to.
	host *Host           // The host is nil unless the search is embedded.
}

// anyPattern reports whether some pattern has a property.
func (g *generator) anyPattern(has func(automaton.Pattern) bool) bool {
	return slices.ContainsFunc(g.patterns, has)
}
