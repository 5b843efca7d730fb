package regexgen

import (
	"math/rand/v2"
	"regexp/syntax"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/regex"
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
			if text := string(appendSample(nil, tree, rng)); len(text) <= maxLength {
				samples = append(samples, quote.Text(margin+text+margin))
			}
		}
	}
	declare := func(name, doc string, elements []string) jen.Code {
		value := gofile.ArrayValue("[]string", elements, 1)
		return gofile.Documented(g.Private(name)+doc, jen.Var().Id(g.Private(name)).Op("=").Id(value))
	}
	return []jen.Code{
		declare("Sources", " are the expressions as they were given.", sources),
		declare("Samples", " are inputs that were made from the expressions.", slices.Compact(samples)),
	}
}

// appendSample appends a text that re matches, unless one of its assertions fails there.
func appendSample(text []rune, re *syntax.Regexp, rng *rand.PCG) []rune {
	pick := func(n int) int { return int(rng.Uint64() % uint64(n)) }
	switch re.Op {
	case syntax.OpLiteral:
		return append(text, re.Rune...)
	case syntax.OpCharClass:
		if len(re.Rune) > 0 {
			bounds := re.Rune[2*pick(len(re.Rune)/2):]
			return append(text, bounds[0]+rune(pick(int(bounds[1]-bounds[0]+1))))
		}
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return append(text, 'x')
	case syntax.OpAlternate:
		return appendSample(text, re.Sub[pick(len(re.Sub))], rng)
	case syntax.OpConcat, syntax.OpCapture:
		for _, sub := range re.Sub {
			text = appendSample(text, sub, rng)
		}
	case syntax.OpQuest, syntax.OpStar, syntax.OpPlus, syntax.OpRepeat:
		least, most := regex.RepeatBounds(re)
		for range min(least+pick(2), most) {
			text = appendSample(text, re.Sub[0], rng)
		}
	}
	return text
}
