package stategen

import (
	"math/rand/v2"
	"regexp/syntax"
	"slices"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
)

// Samples returns the inputs of a generated test, as literals: seeded matches of some of the expressions, and texts
// that take the transitions of their automaton.
func Samples(trees []*syntax.Regexp) []string {
	const maxSampled, maxJoined, maxInputs, maxLength = 10, 300, 400, 300
	rng := rand.NewPCG(1, 1)
	texts := []string{""}
	for n := 0; n < len(trees); n += 1 + len(trees)/maxSampled {
		for _, margin := range []string{"", " ", "é\xff_"} {
			texts = append(texts, margin+string(regex.AppendSample(nil, trees[n], 1, rng))+margin)
		}
	}
	inputs := flow.Inputs(trees[:min(len(trees), maxJoined)])
	for n := 0; n < len(inputs); n += 1 + len(inputs)/maxInputs {
		texts = append(texts, inputs[n])
	}
	var samples []string
	for _, text := range texts {
		if literal := quote.Text(text); len(text) <= maxLength && !slices.Contains(samples, literal) {
			samples = append(samples, literal)
		}
	}
	return samples
}
