// Package plan makes every decision about how an automaton is searched: the layout
// of its tables, the filters in front of it, and the checks behind it. Package search
// runs a plan, and package gen writes one out as Go.
//
// A plan depends on nothing but its inputs. It uses integer arithmetic only, so
// it is the same on every machine.
package plan

import (
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
)

// Options are what the user may ask of a plan.
type Options struct {
	Table  bool   // write out the transition table, whatever its size
	Links  bool   // use the failure links, even if the table is small
	SIMD   bool   // use the vector kernels
	Sample []byte // data like that to be searched; it affects only speed
}

// A Plan is everything that a search needs to know. Fields that its shape does
// not use are zero.
type Plan struct {
	// A Chain is one literal, with no condition but whole words. It is Direct if it
	// is short enough to be compared at once, without the automaton. Anything else is
	// a trie, which is Masked if some pattern has wildcards.
	Chain, Direct, Masked bool

	Fold bool // the automaton takes letters in either case, and there are letters

	Patterns   []Entry
	Longest    int  // the length of the longest pattern
	Named      bool // some pattern is called by something other than its text
	Signatures int  // how many signatures the patterns are forms of
	Forms      bool // some signature has several forms

	Checks
	Engine
	Filters
}

// Index is the type of a state or a pattern in the tables. A generated matcher has
// the narrowest type that fits in its place.
type Index = int32

// New plans the search for a.
func New(a *automaton.Automaton, opts Options) (*Plan, error) {
	keys := keysOf(a)
	p := &Plan{Fold: a.FoldCase() && slices.ContainsFunc(keys, func(key string) bool { return strings.ContainsAny(key, letters) })}
	p.describe(a)
	if short := p.Longest <= maxHead; len(p.Patterns) == 1 && !p.Masks && !p.FullWords && !p.Offsets {
		p.Chain, p.Direct = short || !p.WholeWords, short
	}
	if err := p.chooseEngine(a, opts); err != nil {
		return nil, err
	}
	p.chooseFilters(keys, opts)
	return p, nil
}

// keysOf returns the different keys, shortest first, as the trie spells them.
func keysOf(a *automaton.Automaton) (keys []string) {
	for s := range a.States() {
		for p := range a.Matches(s) {
			if start, end := a.Key(p); end-start == a.Depth(s) {
				keys = append(keys, string(spell(a.Pattern(p).Bytes[start:end], a.FoldCase())))
			}
			break
		}
	}
	return keys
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

const letters = "abcdefghijklmnopqrstuvwxyz"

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
