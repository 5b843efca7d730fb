package regexgen

import (
	"math/rand/v2"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
)

// testTables returns the generated test's own copy of the expressions, and some inputs that are made from them.
func (g *generator) testTables() []jen.Code {
	const maxSampled, maxLength = 10, 300
	rng := rand.NewPCG(1, 1)
	var sources []string
	samples := []string{`""`}
	for n, tree := range g.trees {
		sources = append(sources, gofile.RawLiteral(g.expressions[n].Source))
		if n%(1+len(g.trees)/maxSampled) != 0 {
			continue
		}
		for _, margin := range []string{"", " ", "é\xff_"} {
			if text := string(regex.AppendSample(nil, tree, 1, rng)); len(text) <= maxLength {
				samples = append(samples, quote.Text(margin+text+margin))
			}
		}
	}
	const maxInputs = 400
	inputs := flow.Inputs(g.trees[:min(len(g.trees), maxCodedExpressions)])
	for n := 0; n < len(inputs); n += 1 + len(inputs)/maxInputs {
		if len(inputs[n]) <= maxLength {
			samples = append(samples, quote.Text(inputs[n]))
		}
	}
	declare := func(name, doc string, elements []string) jen.Code {
		value := gofile.ArrayValue("[]string", elements, 1)
		return gofile.Documented(g.Private(name)+doc, jen.Var().Id(g.Private(name)).Op("=").Id(value))
	}
	return []jen.Code{
		declare("Sources", " are the expressions as they were given.", sources),
		declare("Samples", " are inputs that were made from the expressions and from their automaton.", slices.Compact(samples)),
	}
}
