package oracle

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
)

// Mixed returns a set like a real one: up to hundreds of patterns of many lengths, made
// of the same syllables as its texts, so that they share beginnings and ends. Seeds take
// turns at the length of the shortest. The texts are sparse and dense in matches.
func Mixed(seed uint64) Case {
	g := generator{rand.New(rand.NewPCG(seed, 2)), "etaoinshrdlucmfwyETAOIN019/_. \x00\xd0\xb0"}
	c := Case{Name: fmt.Sprint("mixed ", seed), Fold: seed/8%2 == 1}
	var syllables [][]byte
	for range g.pick(20, 300) {
		syllables = append(syllables, g.noise(1+g.IntN(3)))
	}
	word := func(n int) (b []byte) {
		for len(b) < n {
			b = append(b, syllables[g.IntN(len(syllables))]...)
		}
		return b[:n]
	}
	shortest := 1 + int(seed%8)
	for i := range []int{6, 70, 400}[seed/16%3] {
		c.Patterns = append(c.Patterns, automaton.Pattern{Bytes: word(shortest + min(i/2, g.pick(1, 2, 3, 5, 8, 30)))})
	}
	for _, gap := range []int{1, 20, 40, 400} {
		var text []byte
		for len(text) < 40*gap {
			text = slices.Concat(text, g.noise(g.IntN(gap)), word(g.IntN(8)), g.text(c, 1))
		}
		c.Texts = append(c.Texts, text)
	}
	return c
}

// Saturating returns a set whose keys are too many for any one prefilter. The seed decides whether a few or
// many of them are very short, whether some are long, and whether case is ignored.
func Saturating(seed uint64) Case {
	g := generator{rand.New(rand.NewPCG(seed, 3)), "etaoinshrdlucmfwyETAOIN019/_. \x00\xd0\xb0"}
	c := Case{Name: fmt.Sprint("saturating ", seed), Fold: seed%2 == 1}
	add := func(count, shortest, spread int) {
		for range count {
			c.Patterns = append(c.Patterns, automaton.Pattern{Bytes: g.noise(shortest + g.IntN(spread))})
		}
	}
	add([]int{5, 90, 20}[seed%3], 2, 2)
	add(3000, 6, 8)
	add([]int{0, 9000, 9000}[seed%3], 16+8*int(seed%2), 5)
	c.Patterns = append(c.Patterns, automaton.Literals("ab\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00cdef")...)
	for _, gap := range []int{1, 10, 40, 300} {
		var text []byte
		for len(text) < 12*gap+40 {
			pattern := c.Patterns[len(c.Patterns)-1-g.IntN(g.pick(1, len(c.Patterns), len(c.Patterns)))]
			text = slices.Concat(text, g.noise(g.IntN(gap)), pattern.Bytes)
		}
		c.Texts = append(c.Texts, text)
	}
	return c
}
