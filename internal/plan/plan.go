// Package plan makes every decision about how an automaton is searched: the
// layout of its tables and the filter in front of it. Package search runs a
// plan, and package gen writes one out as Go.
//
// A plan depends on nothing but its inputs. It uses integer arithmetic only, so
// it is the same on every machine.
package plan

import "github.com/kmpgen/kmpgen/automaton"

// Options are what the user may ask of a plan.
type Options struct {
	Table  bool   // use the transition table, whatever its size
	Links  bool   // use the failure links, even if the table is small
	SIMD   bool   // use a vector kernel where one helps
	Direct bool   // the plan is run as it is, so its sweep has no constants to gain from
	Sample []byte // data like that to be searched; it affects only speed
}

// A Plan is everything that a search needs to know. Fields that its shape does
// not use are zero.
type Plan struct {
	Chain  bool // there is one pattern, and it is a literal
	Masked bool // some pattern has wildcards
	Fold   bool // letters match in either case, and there are letters

	Longest int     // the length of the longest pattern
	Lengths []int32 // the length of each pattern

	Engine
	Wildcards
	Filter
}

// New plans the search for a.
func New(a *automaton.Automaton, opts Options) (*Plan, error) {
	p := &Plan{Lengths: make([]int32, a.Patterns())}
	for i := range p.Lengths {
		pattern := a.Pattern(i)
		p.Lengths[i] = int32(len(pattern.Bytes))
		p.Longest = max(p.Longest, len(pattern.Bytes))
		p.Masked = p.Masked || pattern.Mask != nil
		p.Fold = p.Fold || a.FoldCase() && hasLetter(pattern)
	}
	p.Chain = a.Patterns() == 1 && !p.Masked

	if err := p.chooseEngine(a, opts); err != nil {
		return nil, err
	}
	if !p.Chain {
		p.layMatches(a)
	}
	if p.Masked {
		p.layWildcards(a)
	}
	p.chooseFilter(keysOf(a), opts)
	return p, nil
}

// Width returns the bytes needed to hold any number up to n: 1, 2 or 4.
func Width(n int) int {
	switch {
	case n < 1<<8:
		return 1
	case n < 1<<16:
		return 2
	}
	return 4
}

// caseBit is the bit in which the two cases of an ASCII letter differ.
const caseBit = 0x20

func isLetter(c byte) bool { return 'a' <= c|caseBit && c|caseBit <= 'z' }

// foldBit returns what to OR c with to spell it as the trie does.
func foldBit(c byte, fold bool) byte {
	if fold && isLetter(c) {
		return caseBit
	}
	return 0
}

// spell returns a copy of b as the trie spells it.
func spell(b []byte, fold bool) []byte {
	spelled := make([]byte, len(b))
	for i, c := range b {
		spelled[i] = c | foldBit(c, fold)
	}
	return spelled
}

// hasLetter reports whether case folding changes what p matches.
func hasLetter(p automaton.Pattern) bool {
	for i, c := range p.Bytes {
		if isLetter(c) || p.Mask != nil && p.Mask[i] == 0xF0 && isLetter(c+1) {
			return true
		}
	}
	return false
}
