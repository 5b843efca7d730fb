// Package emit writes Go source: a matcher for some patterns, or one for some rules. Package gen is
// its public face.
package patterngen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen/internal/link"
	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/search"
	"github.com/kmpgen/kmpgen/internal/search/plan"
)

// Options are those of package gen, which documents them.
type Options struct {
	Name, Package, File, Tags, Header, Engine string
	SIMD, First, FoldUnicode, Test            bool
	Sample                                    []byte
	Args, Declared, Methods                   []string
	Warn                                      func(message string)
}

// A File is a generated one.
type File = genfile.File

// Matcher returns the files of a matcher for a, the main one first.
func Matcher(a *automaton.Automaton, opts Options) ([]File, error) {
	g := &generator{Options: opts, patterns: make([]automaton.Pattern, a.Patterns()), wholeWords: a.WholeWords()}
	for i := range g.patterns {
		g.patterns[i] = a.Pattern(i)
	}
	for _, check := range []func() error{g.checkEngine, g.checkNames, g.checkFile, g.checkHeader, g.chooseMethods, g.makePlan, g.findParts, g.nameSignatures} {
		if err := check(); err != nil {
			return nil, err
		}
	}
	return g.files()
}

func (g *generator) checkEngine() error {
	if !slices.Contains([]string{"", "auto", "dfa", "fail"}, g.Engine) {
		return fmt.Errorf("unknown engine %q: it is auto, dfa or fail", g.Engine)
	}
	return nil
}

func (g *generator) makePlan() error {
	p, err := plan.New(g.patterns, plan.Options{
		FoldUnicode: g.FoldUnicode, WholeWords: g.wholeWords, First: g.First,
		Table: g.Engine == "dfa", Links: g.Engine == "fail", SIMD: g.SIMD, Sample: g.Sample, Waits: g.has(waits),
	})
	if err != nil {
		return err
	}
	if warning := p.PoorKeys(); warning != "" && g.Warn != nil {
		g.Warn(warning)
	}
	m := search.Empty(p)
	if g.machine = m; m.DFA.WrittenOut {
		if g.automaton, err = m.DFA.Tabulate(len(m.Verify.Patterns), m.Verify.KeyOf); err != nil {
			return err
		}
	}
	m.Named, m.Forms, m.Streams = m.Named && g.has(showsPatterns), m.Forms && g.has(showsPatterns), g.has(streams)
	g.pack()
	return nil
}

// A generator holds the inputs and the decisions for one matcher.
type generator struct {
	Options
	patterns   []automaton.Pattern
	wholeWords bool
	machine    *search.Machine      // the plan, and those of its tables that are written out
	automaton  *automaton.Automaton // that of its keys, if it is written out
	linker     link.Linker          // its parts
	commands   []string             // those that its packed lines use, as Go spells them
	signatures []signature

	// If the search serves some rules:
	rules   []jen.Code // what they declare before it
	owner   *generator // that of the main file, if this is for a further search
	renames []string   // pairs of a name in the sources and what it is here
}
