// Package search holds the literal search and every method of a matcher, once. Package matcher and the scanner run
// this code as it is, with a plan in memory. The generator copies the same code into each matcher, and turns the
// fields of the plan into constants (see package specialize).
//
// A search has three layers:
//
//   - A candidate loop (skip_*.go) has the prefilters skip to the next offset where a match may start.
//   - A shape (short_literal.go, long_literal.go, trie.go or masked.go) runs the automaton from that offset.
//   - Package verify tests whatever the automaton does not, such as wildcards and word boundaries.
//
// Each shape has the two methods leftmost and feed, and all the exported methods are built on those two.
//
// The files that internal.Source lists end up in users' packages. They keep to Go 1.21 and to the rules of packages
// link and specialize, and their comments must hold for any matcher. The other files are for run time only.
package search

import (
	"errors"
	"math/bits"
	"sync"

	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
)

//go:generate go run -tags purego ./cmd/mksearch

// A Pattern is the number of a pattern.
type Pattern = int

// numberPrefix starts the name of a number that is no pattern's. A generated matcher has the name of its own type here.
const numberPrefix = "Pattern("

// SplitError says why Split does not work for some patterns, given the name of the option for whole words.
func SplitError(wholeWords string) error {
	return errors.New("the method Split cannot go with " + wholeWords + ", fullword or at, " +
		"since a split function sees " +
		"neither what came before its data nor where that is in the input: use All or Scan")
}

// A Machine runs a plan. It is safe for concurrent use.
type Machine struct {
	plan.Plan
	Tables

	// Once guards the tables that a generated matcher derives in its first search.
	Once sync.Once

	// ManyPatterns says that there are too many patterns for Which to keep a bit for each on the stack.
	ManyPatterns bool

	// Streams is false in a generated matcher that has no method for streams.
	Streams bool

	// lineRanks has a bit for the rank of each prefilter that is tried on a line.
	lineRanks uint
}

// Tables are the parts of the prefix index that the search derives from the patterns.
type Tables struct {
	PrefixBytes []uint8         `doc:"+has bit i set for each byte that a prefix may have at offset i, up to 2."`
	ByPrefix    []patternPrefix `doc:"+has the prefix of each pattern, sorted by the classes of its bytes."`
}

// Each shape searches for one kind of pattern set.
type (
	shortLiteral struct{ *Machine } // One literal is short enough to be compared with each candidate.
	longLiteral  struct{ *Machine } // One literal needs the KMP automaton to stay linear.
	trie         struct{ *Machine } // Several literals need the Aho-Corasick automaton.
	masked       struct{ *Machine } // The automaton finds only a key of each pattern, and the rest is compared.
)

// The candidate loops skip ahead for up to a few keys, for many, or to the offsets that signatures give.
type (
	fewKeys      struct{ *Machine }
	manyKeys     struct{ *Machine }
	fixedOffsets struct{ *Machine }
)

// New returns a machine for p, with its tables filled in. The machine takes over the tables of p.
func New(p *plan.Plan) *Machine {
	m := Empty(p)
	m.DFA.WrittenOut = false
	m.Lazy = false
	m.derive()
	m.chooseLineRanks()
	return m
}

// Empty returns a machine for p whose tables have their sizes, but are not filled in.
func Empty(p *plan.Plan) *Machine {
	m := &Machine{Plan: *p, ManyPatterns: p.Total > fewPatterns, Streams: true}
	entries := len(p.Verify.Patterns)
	m.DFA.Allocate(entries)
	if p.Indexed {
		m.ByPrefix = make([]patternPrefix, entries)
		m.PrefixBytes = make([]uint8, 256)
	}
	return m
}

// leftmost returns the start, the end and the pattern of the leftmost match in b[i:]. The start is -1 if there is none.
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

// feed calls found with each match that ends in b, in order. It returns false as soon as found does.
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
	case m.Filtered:
		return fewKeys{m}.skip(c, b, i)
	}
	return fixedOffsets{m}.skip(c, b, i)
}

// batches reports whether the prefilter of some rank finds many candidates at once.
func (m *Machine) batches(rank int) bool { return m.Batchers>>(rank&31)&1 != 0 }

// fillLine queues the candidates of a line, with the first prefilter that can run.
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
	m.lineRanks = m.Batchers
	for m.BatchesLines && m.lineRanks != 0 {
		if m.fillQueue(bits.TrailingZeros(m.lineRanks), &q, line[:], 0, 1) {
			return
		}
		m.lineRanks &= m.lineRanks - 1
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
