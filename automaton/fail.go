package automaton

import "slices"

// Fail returns the fail function of p, also called its prefix function or LPS
// table: entry j is the length of the longest proper prefix of p[:j+1] that is
// also its suffix. Such a prefix is called a border.
//
//	p     a b a b a c
//	Fail  0 0 1 2 3 0
//
// It takes time linear in p.
func Fail(p []byte) []int { return Border(p)[1:] }

// Border returns the Morris-Pratt table of p: -1, then [Fail]. Entry i is where
// to resume in the pattern after a mismatch at p[i], and -1 means to move on in
// the text.
//
//	p        a b a b a c
//	Border  -1 0 0 1 2 3 0
func Border(p []byte) []int {
	border := make([]int, len(p)+1)
	for s, link := range newChain(p).fail {
		border[s] = int(link)
	}
	border[0] = -1
	return border
}

// Next returns Knuth's table of tagged borders. After a mismatch at p[i] there
// is no use in resuming where the same byte is expected, so entry i is the
// longest border of p[:i] that is followed by a byte other than p[i], or -1. The
// last entry is that of [Border].
//
//	p      a b  a b  a c
//	Next  -1 0 -1 0 -1 3 0
func Next(p []byte) []int { return Tagged(p, Border(p)) }

// Tagged is [Next] for a pattern of any symbols, such as characters, given its table of borders.
func Tagged[Symbol comparable](p []Symbol, border []int) []int {
	next := slices.Clone(border)
	for i := 1; i < len(p); i++ {
		if b := next[i]; p[b] == p[i] {
			next[i] = next[b]
		}
	}
	return next
}

// newChain returns the automaton of one literal, which may be empty.
func newChain(p []byte) *Automaton {
	a := newTrie([]Pattern{{Bytes: p}}, Options{})
	a.link()
	return a
}
