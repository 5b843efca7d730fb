// Package plan makes every decision about how patterns are searched: which part of each
// the automaton looks for, the layout of its tables, the prefilters in front of it, and the
// checks behind it. Package search runs a plan, and package gen writes one out as Go.
//
// To the generator, every bool of a plan is a condition with a known value, and every
// field with a doc tag is a constant or a table that it declares under that comment. A
// table whose tag starts with "+" is left empty here, and is filled in by package search.
//
// A plan depends on nothing but its inputs. It uses integer arithmetic only, so it is the
// same on every machine.
package plan

import (
	"slices"
	"sort"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/search/dfa"
	"github.com/kmpgen/kmpgen/internal/search/fold"
	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// Options are what the user may ask of a plan.
type Options struct {
	FoldCase    bool // ASCII letters match in either case
	FoldUnicode bool // so do the letters of every script
	WholeWords  bool
	First       bool // of the matches that start leftmost the lowest number wins, and not the longest

	Table  bool   // write out the transition table, whatever its size
	Links  bool   // use the failure links, even if the table is small
	SIMD   bool   // use the vector kernels
	Sample []byte // data like that to be searched; it affects only speed
	Waits  bool   // some method must know where more input may yet complete a match

	// Steps has an entry for each pattern that is only the first of several forms. Those are all
	// the ways to take one choice from each step, with the last step changing fastest.
	Steps map[int][][]automaton.Pattern
}

// A Plan is everything that a search needs to know. Fields that it does not use are zero.
type Plan struct {
	// A Chain is one literal, with no condition but whole words. It is Direct if it is
	// short enough to be compared at once, without the automaton. Anything else is a
	// trie.
	Single, Direct bool

	OneByte bool // the only pattern is one byte, with no condition
	Lazy    bool // the first search derives some tables
	First   bool // as in Options, where that makes a difference

	Case *fold.Folding

	Catalog
	Verify verify.Verifier
	DFA    dfa.DFA
	Prefiltering
	PrefixIndex
}

// New plans the search for some patterns, of which [automaton.New] would refuse none. With
// no patterns at all, it plans a search that finds nothing.
func New(patterns []automaton.Pattern, opts Options) (*Plan, error) {
	p := described(patterns, opts)
	if err := p.choose(opts); err != nil {
		return nil, err
	}
	return p, nil
}

// described returns a plan that knows the patterns, their keys and the shape of the search.
func described(patterns []automaton.Pattern, opts Options) *Plan {
	p := new(Plan)
	p.describe(patterns, opts)
	p.First = opts.First && p.Total > 1
	p.Verify.FirstWins = p.First
	if short := p.Longest <= verify.MaxHead; p.Total == 1 && !p.Verify.Masked && !p.Verify.Masks && !p.Verify.FullWords && !p.Verify.WideWords && !p.Verify.Offsets {
		p.Single, p.Direct = short || !p.Verify.Checked, short
		p.OneByte = p.Longest == 1 && !p.Case.Folds && !p.Verify.Checked
	}
	return p
}

// choose decides how to look for the keys.
func (p *Plan) choose(opts Options) error {
	keys := p.sortedKeys()
	if err := p.chooseEngine(keys, opts); err != nil {
		return err
	}
	sort.SliceStable(keys, func(i, j int) bool { return len(keys[i]) < len(keys[j]) })
	p.choosePrefilters(keys, opts)
	if opts.Waits {
		p.choosePrefixIndex()
	}
	p.Lazy = !p.DFA.WrittenOut || p.Sieved || p.Indexed
	return nil
}

// sortedKeys returns the different keys as the automaton spells them, in order of their bytes.
func (p *Plan) sortedKeys() []string {
	keys := make([]string, len(p.Verify.Patterns))
	for i := range keys {
		keys[i] = p.Case.Spell(p.Verify.Patterns[i].Key())
	}
	sort.Slice(keys, func(i, j int) bool { return keys[i] < keys[j] })
	return slices.Compact(keys)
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
