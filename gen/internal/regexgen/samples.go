package regexgen

import (
	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/stategen"
)

// testTables returns the generated test's own copy of the expressions, and some inputs that are made from them.
func (g *generator) testTables() []jen.Code {
	var sources []string
	for _, x := range g.expressions {
		sources = append(sources, gofile.RawLiteral(x.Source))
	}
	declare := func(name, doc string, elements []string) jen.Code {
		value := gofile.ArrayValue("[]string", elements, 1)
		return gofile.Documented(g.Private(name)+doc, jen.Var().Id(g.Private(name)).Op("=").Id(value))
	}
	var group jen.Code = jen.Null()
	if g.RedactGroup != "" {
		name := g.Private("MaskedGroup")
		group = gofile.Documented(name+" is the group that redacting masks.",
			jen.Const().Id(name).Op("=").Lit(g.RedactGroup))
	}
	return []jen.Code{
		group,
		declare("Sources", " are the expressions as they were given.", sources),
		declare("Samples", " are inputs that were made from the expressions and from their automaton.",
			stategen.Samples(g.trees)),
	}
}
