// Package plan makes every decision about how patterns are searched. It chooses the key of each pattern, which is the
// part that the automaton looks for, the layout of the automaton's tables, the prefilters before the automaton, and the
// checks after it. Package search runs a plan, and package gen writes a plan out as Go.
//
// To the generator, every bool of a plan is a condition with a known value, and every field with a doc tag is a
// constant or a table. A table whose tag starts with "+" is left empty here, and package search fills it in.
//
// A plan depends on nothing but its inputs. It uses integer arithmetic only, so it is the same on every machine.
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
	FoldCase    bool // ASCII letters match in either case.
	FoldUnicode bool // The letters of every script match in either case.
	WholeWords  bool
	First       bool // Of the matches that start leftmost, the lowest-numbered wins, and not the longest.

	Table   bool   // The transition table is written out, whatever its size.
	Links   bool   // The failure links are used, even if the table is small.
	SIMD    bool   // The vector kernels may be used.
	Sample  []byte // This data is like the data to be searched. It affects only speed.
	Waits   bool   // Some method must know where more input may yet complete a match.
	AtStart bool   // Every method looks only at the start of its input, so a set needs no prefilter.

	// Without names a kind of prefilter to leave out, so that the benchmark can measure what that kind gains.
	Without string

	// Steps has an entry for each pattern that is only the first of several forms. The forms are all the ways to take
	// one choice from each step, with the last step changing fastest.
	Steps map[int][][]automaton.Pattern
}

// A Plan is everything that a search needs to know. The fields that a search does not use are zero.
type Plan struct {
	// Single says that there is one literal, with no condition other than whole words. Direct says that this literal
	// is short enough to be compared with each candidate, without the automaton.
	Single, Direct bool

	OneByte bool // The only pattern is one byte, with no condition.
	Lazy    bool // The first search derives some tables.
	First   bool // The option First is set, and there are several patterns.

	Case *fold.Folding

	Catalog
	Verify verify.Verifier
	DFA    dfa.DFA
	Prefiltering
	PrefixIndex
}

// New plans the search for some patterns, which must be valid for [automaton.New]. With no patterns at all, it plans
// a search that finds nothing.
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
	v := &p.Verify
	v.FirstWins = p.First
	isLiteral := !v.Masked && !v.Masks && !v.FullWords && !v.WideWords && !v.Offsets
	if p.Total == 1 && isLiteral {
		p.Direct = p.Longest <= verify.MaxHead
		p.Single = p.Direct || !v.Checked
		p.OneByte = p.Longest == 1 && !p.Case.Folds && !v.Checked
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
