// Package search holds the search and every method of a matcher, once. Package matcher and
// the scanner run them as they are, with a plan in memory. The generator copies them into
// each matcher, with the plan's fields turned into constants (see package specialize).
//
// A search has three layers. A candidate loop (skip_*.go) has the prefilters skip to the next offset
// where a match may start. A shape (short_literal.go, long_literal.go, trie.go or masked.go) runs the automaton
// from there. Package verify tests whatever the automaton does not. The methods stand on the two
// that each shape has.
//
// This file, tiers.go and dispatch.go are for run time only: they hold what the generator writes afresh
// for each matcher. The other files end up in users' packages, so they keep to Go 1.21 and to
// the rules of packages link and specialize, and their comments must hold for any matcher.
package search

import (
	"errors"
	"math/bits"
	"sync"

	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
)

//go:generate go run ./cmd/mksearch

// A Pattern is the number of a pattern.
type Pattern = int

// numberPrefix starts the name of a number that is no pattern's. A generated matcher has the name of its own type here.
const numberPrefix = "Pattern("

// SplitError says why Split does not work for some patterns, given the name of the option for whole words.
func SplitError(wholeWords string) error {
	return errors.New("the method Split cannot go with " + wholeWords + ", fullword or at, since a split function sees " +
		"neither what came before its data nor where that is in the input: use All or Scan")
}

// A Machine runs a plan. It is safe for concurrent use.
type Machine struct {
	plan.Plan
	Tables
	Once sync.Once // a generated matcher derives its tables under this

	// A generated matcher has Streams only if it has a method that reports matches in one.
	ManyPatterns, Streams bool

	lineRanks uint // has a bit for each prefilter that is tried on a line
}

// Tables are what the search itself derives from the patterns.
type Tables struct {
	PrefixBytes []uint8         `doc:"+has bit i set for each byte that an opening may have at offset i, up to 2."`
	ByPrefix    []patternPrefix `doc:"+has the opening of each pattern, sorted by the classes of its bytes."`
}

// The shapes search for one short literal, a long one, a set of literals, or parts of patterns.
type (
	shortLiteral struct{ *Machine }
	longLiteral  struct{ *Machine }
	trie         struct{ *Machine }
	masked       struct{ *Machine }
)

// The candidate loops skip ahead for one key, a few or many, or to the offsets that signatures give.
type (
	oneKey       struct{ *Machine }
	fewKeys      struct{ *Machine }
	manyKeys     struct{ *Machine }
	fixedOffsets struct{ *Machine }
)

// New returns a machine for p, with its tables filled in. It takes over the tables of p.
func New(p *plan.Plan) *Machine {
	m := Empty(p)
	m.DFA.WrittenOut, m.Lazy = false, false
	m.derive()
	m.chooseLineRanks()
	return m
}

// Empty returns a machine for p whose tables have their sizes, and are still empty.
func Empty(p *plan.Plan) *Machine {
	m := &Machine{Plan: *p, ManyPatterns: p.Total > fewPatterns, Streams: true}
	entries := len(p.Verify.Patterns)
	m.DFA.Allocate(entries)
	if p.Indexed {
		m.ByPrefix, m.PrefixBytes = make([]patternPrefix, entries), make([]uint8, 256)
	}
	return m
}

// leftmost returns the start, the end and the pattern of the match in b[i:] that wins. Its
// start is -1 if there is none.
func (m *Machine) leftmost(c *cursor, b []byte, i int) (int, int, Pattern) {
	switch {
	case m.Direct:
		return shortLiteral{m}.leftmost(c, b, i)
	case m.Single:
		return longLiteral{m}.leftmost(c, b, i)
	case m.Verify.Masked:
		return masked{m}.leftmost(c, b, i)
	}
	return trie{m}.leftmost(c, b, i)
}

// feed reports the matches that end in b, in order, and returns false as soon as found does.
func (m *Machine) feed(c *cursor, b []byte, found func(int, Pattern) bool) bool {
	switch {
	case m.Direct:
		return shortLiteral{m}.feed(c, b, found)
	case m.Single:
		return longLiteral{m}.feed(c, b, found)
	case m.Verify.Masked:
		return masked{m}.feed(c, b, found)
	}
	return trie{m}.feed(c, b, found)
}

// skip returns the first offset from i on where a match may start, or -1.
func (m *Machine) skip(c *cursor, b []byte, i int) int {
	switch {
	case m.Sieved:
		return manyKeys{m}.skip(c, b, i)
	case m.OneKey:
		return oneKey{m}.skip(c, b, i)
	case m.Filtered:
		return fewKeys{m}.skip(c, b, i)
	}
	return fixedOffsets{m}.skip(c, b, i)
}

// batches reports whether the prefilter of some rank finds many candidates at once.
func (m *Machine) batches(rank int) bool { return m.Batchers>>(rank&31)&1 != 0 }

// fillLine has the first prefilter that can run queue the candidates of a line.
func (m *Machine) fillLine(q *prefilter.Queue, b []byte, i, end int) bool {
	for ranks := m.lineRanks; ranks != 0; ranks &= ranks - 1 {
		if m.fillQueue(bits.TrailingZeros(ranks), q, b, i, end) {
			return true
		}
	}
	return false
}

// chooseLineRanks leaves out the first prefilters if this CPU cannot run them, which spares each line a call.
func (m *Machine) chooseLineRanks() {
	var q prefilter.Queue
	var line [prefilter.LineLength]byte
	for m.lineRanks = m.Batchers; m.BatchesLines && m.lineRanks != 0; m.lineRanks &= m.lineRanks - 1 {
		if m.fillQueue(bits.TrailingZeros(m.lineRanks), &q, line[:], 0, 1) {
			return
		}
	}
}

// derivePrefilters fills in the tables of the prefilters that have some.
func (m *Machine) derivePrefilters() {
	for _, f := range m.Prefilters {
		if f, ok := plan.As[prefilter.Deriver](f); ok {
			f.Derive(len(m.Verify.Patterns), m.Verify.KeyOf)
		}
	}
}
