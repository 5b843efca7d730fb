package oracle

import (
	"bytes"
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
)

// CrowdedCases have texts of about size bytes in which every byte of the patterns is
// common, so that a search gives up on its first filter. Each text has a match at
// one of the offsets from first up to end, and two more, far from it and close
// together.
func CrowdedCases(size, first, end int) []Case {
	const long = "AGATCGGAAGAGCACACGTCTGAA"
	cases := []Case{
		{Name: "short", Patterns: automaton.Literals("GAATTC")},
		{Name: "long", Patterns: automaton.Literals(long)},
		{Name: "long, in either case", Patterns: automaton.Literals(long), Fold: true},
		{Name: "set", Patterns: automaton.Literals("ACGTACGTAA", "CGTACGTACC")},
	}
	crowd := bytes.Repeat([]byte("ACGT"), size/4)
	for i := range cases {
		c := &cases[i]
		for at := first; at < end; at++ {
			p := c.Patterns[at%len(c.Patterns)].Bytes
			c.Texts = append(c.Texts, slices.Concat(crowd[:at], p, crowd[at:], p, crowd[:at%8], p))
		}
	}
	return cases
}
