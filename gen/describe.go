package gen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// How much of the patterns the doc comment shows.
const (
	maxShownPatterns = 64
	maxShownBytes    = 256
)

// introduction returns the matcher's variable, with a doc comment that says what
// it matches and how, and the constants of its signatures.
func (g *generator) introduction() []jen.Code {
	a := g.automaton
	what := "this pattern"
	if a.Patterns() > 1 {
		what = fmt.Sprint("these ", a.Patterns(), " patterns")
	}
	if a.FoldCase() {
		what += ", with ASCII letters in either case"
	}
	doc := append(wrap(g.Name+" searches for "+what+":"), "//")
	for i := range min(a.Patterns(), maxShownPatterns) {
		line := matched(a.Pattern(i))
		if name := a.Pattern(i).Name; name != "" {
			line = quote.Comment(name) + " = " + line
		}
		if a.Patterns() > 1 {
			line = fmt.Sprint(i, ": ", line)
		}
		doc = append(doc, "//\t"+line)
	}
	if more := a.Patterns() - maxShownPatterns; more > 0 {
		doc = append(doc, fmt.Sprintf("//\t... and %d more", more))
	}
	doc = slices.Concat(doc, []string{"//"}, wrap("Filter: "+g.describeFilter()+"."), wrap("Engine: "+g.describeEngine()+"."))
	decls := []jen.Code{under(doc, jen.Var().Id(g.Name).Id(g.Name+"Matcher"))}

	if len(g.signatures) > 0 {
		defs := make([]jen.Code, len(g.signatures))
		for i, s := range g.signatures {
			defs[i] = jen.Id(s.constant).Id(g.Name + "Pattern").Op("=").Lit(s.pattern)
		}
		decls = append(decls, documented("The named signatures of ["+g.Name+"].", jen.Const().Defs(defs...)))
	}
	return decls
}

// matched shows the bytes that p matches: as a literal, or in hex with wildcards.
func matched(p automaton.Pattern) string {
	n := min(len(p.Bytes), maxShownBytes)
	shown := quote.ASCII(string(p.Bytes[:n]))
	if p.Mask != nil {
		shown = automaton.Pattern{Bytes: p.Bytes[:n], Mask: p.Mask[:n]}.String()
	}
	if n < len(p.Bytes) {
		shown += fmt.Sprintf(" ... (%d bytes)", len(p.Bytes))
	}
	return shown
}

func (g *generator) describeFilter() string {
	p := g.plan
	filter := fmt.Sprintf("a sweep of %d-byte grams at a stride of %d", p.Grams.Size, p.Stride)
	if p.Split {
		filter = fmt.Sprintf("a sweep of %d- and %d-byte grams at every place", p.Grams.Size, p.Grams.LongSize)
	}
	if p.ByWords {
		filter = "a sweep by 64-bit words"
	}
	if p.HasLeads {
		filter = "a hunt for rare bytes, then " + filter
	}
	switch {
	case p.Vector && p.OneKey:
		return plural(len(p.Probes), "probe") + " in AVX2 or NEON; without those, " + filter
	case p.Vector:
		return "bucket tables in AVX-512, AVX2 or NEON; without those, " + filter
	case g.SIMD:
		return filter + " (a vector kernel would be slower here)"
	}
	return filter
}

func (g *generator) describeEngine() string {
	engine := "fail, the failure links of "
	if g.plan.Dense {
		engine = "dfa, the transition table of "
	}
	if engine += plural(g.plan.States, "state"); g.plan.Hybrid {
		engine += fmt.Sprint(" and a table for the first ", g.plan.Shallow)
	}
	if g.plan.Masked {
		engine += ", with wildcards checked under a mask"
	}
	return engine
}

// testCases returns the generated test's own copy of the patterns.
func (g *generator) testCases() jen.Code {
	name := g.private("testPatterns")
	return documented(name+" are the patterns as they were given.", jen.Var().Id(name).Op("=").Index().Id(g.private("testPattern")).ValuesFunc(func(list *jen.Group) {
		for i := range g.automaton.Patterns() {
			p := g.automaton.Pattern(i)
			fields := []jen.Code{jen.Id(quote.ASCII(string(p.Bytes)))}
			if g.plan.Masked {
				fields = append(fields, jen.Id(hexLiteral(string(p.Mask))))
			}
			list.Line().Values(fields...)
		}
		list.Line()
	}))
}
