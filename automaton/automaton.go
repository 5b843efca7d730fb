package automaton

import (
	"iter"
	"slices"
	"sort"
)

// An Automaton is the trie of some patterns' keys, with its failure links. It
// takes memory linear in the patterns, never changes, and is safe for concurrent
// use.
//
// States are numbered from 0, the empty prefix, in order of length and then of
// bytes. For one pattern, state j is thus its first j bytes. The examples below
// are for the patterns he, she, his and hers:
//
//	state   0  1  2  3   4   5   6    7    8    9
//	prefix     h  s  he  hi  sh  her  his  she  hers
type Automaton struct {
	patterns []Pattern
	keys     []span
	foldCase bool // the trie spells letters in lower case, since some pattern folds them
	words    bool

	masked      bool // some key is only a part of its pattern
	maxKeyStart int  // the furthest that a key lies into its pattern

	// label[s] is the last byte of state s, and depth[s] is its length.
	label []byte
	depth []int32

	// The states that extend s by one byte are first[s] to first[s+1]-1. Here
	// first[1] is 3 and first[2] is 5: "h" goes on to "he" and "hi".
	first []int32

	// fail[s] is the longest proper suffix of s that is also a state. Here
	// fail[8] is 3: whoever has read "she" has also read "he".
	fail []int32

	// head[s] is the first pattern whose key s ends with, and after[p] is the
	// one that follows p, or -1. Here head[8] is she and after[she] is he.
	// States share the tails of these lists, so nested patterns cost nothing
	// extra.
	head  []int32
	after []int32
}

// A span is where a key lies in its pattern.
type span struct{ start, end int32 }

// Patterns returns the number of patterns.
func (a *Automaton) Patterns() int { return len(a.patterns) }

// Pattern returns pattern number p. Its Mask is nil unless it has a wildcard.
// The caller must not change its bytes.
func (a *Automaton) Pattern(p int) Pattern { return a.patterns[p] }

// Key returns the bounds of the part of pattern p that the trie holds.
func (a *Automaton) Key(p int) (start, end int) {
	return int(a.keys[p].start), int(a.keys[p].end)
}

// FoldCase reports whether the automaton's steps take ASCII letters in either case.
// They do if any pattern does, and a search then checks the case of the others.
func (a *Automaton) FoldCase() bool { return a.foldCase }

// WholeWords reports whether only whole words match.
func (a *Automaton) WholeWords() bool { return a.words }

// States returns the number of states.
func (a *Automaton) States() int { return len(a.label) }

// Depth returns the length of the prefix that state s stands for.
func (a *Automaton) Depth(s int) int { return int(a.depth[s]) }

// Prefix returns the bytes that state s stands for, in lower case if the
// automaton folds case.
func (a *Automaton) Prefix(s int) []byte {
	prefix := make([]byte, 0, a.depth[s])
	for s != 0 {
		prefix = append(prefix, a.label[s])
		s = a.parent(s)
	}
	slices.Reverse(prefix)
	return prefix
}

// Edges yields each byte that extends state s, in ascending order, with the
// state it leads to. Letters are in lower case if the automaton folds case.
func (a *Automaton) Edges(s int) iter.Seq2[byte, int] {
	return func(yield func(byte, int) bool) {
		for t := a.first[s]; t < a.first[s+1] && yield(a.label[t], int(t)); t++ {
		}
	}
}

// Link returns the failure link of state s: the state of its longest proper
// suffix that has one. The link of state 0 is 0.
func (a *Automaton) Link(s int) int { return int(a.fail[s]) }

// Matches yields the patterns whose keys end on reaching state s, longest key
// first and then by number.
func (a *Automaton) Matches(s int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for p := a.head[s]; p >= 0 && yield(int(p)); p = a.after[p] {
		}
	}
}

// Step returns the state that follows s on reading c, by the failure links.
func (a *Automaton) Step(s int, c byte) int {
	return int(a.step(int32(s), a.fold(c), nil))
}

// step is the heart of the algorithm, for building and searching alike: extend
// s by c if possible, and otherwise fall back and try the same byte again. If tried
// is not nil, it is told of each state that is tried.
func (a *Automaton) step(s int32, c byte, tried func(s int)) int32 {
	for ; ; s = a.fail[s] {
		if tried != nil {
			tried(int(s))
		}
		if i, ok := slices.BinarySearch(a.label[a.first[s]:a.first[s+1]], c); ok {
			return a.first[s] + int32(i)
		}
		if s == 0 {
			return 0
		}
	}
}

// parent returns the state that t extends by one byte.
func (a *Automaton) parent(t int) int {
	return sort.Search(t, func(s int) bool { return int(a.first[s+1]) > t })
}

// fold returns c as the trie spells it.
func (a *Automaton) fold(c byte) byte {
	if a.foldCase && isLetter(c) {
		return c | caseBit
	}
	return c
}
