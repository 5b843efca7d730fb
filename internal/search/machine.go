// Package search holds the search loops, once. The scanner runs them as they
// are, with a plan in memory. The generator copies them into each matcher, with
// the plan's fields turned into constants (see package specialize).
//
// A search has three layers. A filter (filter.go, and a file for each kind) skips to
// the next place where a match may start. A shape (direct.go, chain.go, trie.go or
// masked.go) runs the automaton from there. The checks (checks.go) test whatever the
// automaton does not.
//
// This file is for the scanner only: it holds what the generator writes afresh
// for each matcher. The other files end up in users' packages, so they keep to Go
// 1.21 and to the rules of package specialize.
package search

import (
	"embed"
	"encoding/binary"
	"sync"

	"github.com/kmpgen/kmpgen/internal/plan"
)

// Source holds the files that generated matchers are made from.
//
//go:embed anchors.go automaton.go blocks.go chain.go checks.go derive.go direct.go filter.go grams.go hit.go
//go:embed masked.go minmax.go rare.go shiftor.go starts.go step.go trie.go vector_*.go words.go
var Source embed.FS

//go:generate go run ../cmd/mkasm

// A Pattern is the number of a pattern.
type Pattern int

// A Machine runs a plan. It is safe for concurrent use.
type Machine struct {
	plan.Plan
	Tables
	Once sync.Once // a generated matcher derives its tables under this

	caseBits string // for each byte of the key's head, what to OR the input with
	shape    shape
}

// Tables are what is derived from the patterns. States are numbered in order of length.
type Tables struct {
	// Next[Class[c]][s] follows state s on reading c. With a row for each class, and not
	// for each state, finding the row does not wait for the previous step.
	Next [][]plan.Index

	// Links are the failure links. A state that Next does not cover has a list of those
	// that extend it: from Children[s] on through Siblings, each by the class in Labels.
	Links, Children, Siblings []plan.Index
	Labels                    []uint8

	// Depths are the lengths of the states' prefixes. First[s] is one more than the first
	// pattern whose key ends at state s, After[p] is one more than the pattern that
	// follows p, and 0 ends the list.
	Depths, First, After []plan.Index

	Branches []branch // room for deriveAutomaton to work in

	// See shiftOr and mayStart. The kernel reads a little past an entry of LaneTable, so
	// that has one to spare.
	LaneTable              []uint64
	StartSpares, StartBits []uint8
}

// A shape searches for one short literal, a long one, a set of literals, or with wildcards.
type shape interface {
	leftmost(f *filter, b []byte, i int) (int, int, Pattern)
	feed(f *filter, b []byte, found func(int, Pattern) bool) bool
}

type (
	direct struct{ *Machine }
	chain  struct{ *Machine }
	trie   struct{ *Machine }
	masked struct{ trie }
)

// New returns a machine for p, with its tables filled in.
func New(p *plan.Plan) *Machine {
	m := &Machine{Plan: *p, caseBits: p.HeadCaseBits()}
	switch {
	case p.Direct:
		m.shape = direct{m}
	case p.Chain:
		m.shape = chain{m}
	case p.Masked:
		m.shape = masked{trie{m}}
	default:
		m.shape = trie{m}
	}

	indexes := func(n int) []plan.Index { return make([]plan.Index, n) }
	for range p.Classes {
		m.Next = append(m.Next, indexes(p.Tabled))
	}
	m.Links, m.Depths, m.First = indexes(p.States), indexes(p.States), indexes(p.States)
	m.After, m.Branches = indexes(len(p.Patterns)), make([]branch, len(p.Patterns))
	if !p.Dense {
		m.Children, m.Siblings, m.Labels = indexes(p.States), indexes(p.States), make([]uint8, p.States)
	}
	m.LaneTable, m.StartSpares, m.StartBits = make([]uint64, p.LaneSlots+1), make([]uint8, p.StartSlots/4), make([]uint8, p.StartSlots/8)
	m.Spelled, m.Lazy = false, false
	m.derive()
	return m
}

// Overlapping calls found with every match in b until it returns false. Matches are
// ordered by end, then longest first, then by number. The input has b at offset base.
func (m *Machine) Overlapping(b []byte, base int64, found func(at int, p Pattern) bool) {
	m.shape.feed(&filter{ahead: true, base: base}, b, found)
}

// startsKey reports whether b[i:] begins with the head of the key.
func (m *Machine) startsKey(b []byte, i int) bool {
	if !m.Fold {
		return string(b[i:i+m.Head]) == m.Key[:m.Head]
	}
	for j, c := range b[i : i+m.Head] {
		if c|m.caseBits[j] != m.Key[j] {
			return false
		}
	}
	return true
}

// differences has a zero byte for each of the first eight places in w that pass the probes.
func (m *Machine) differences(w []byte) (x uint64) {
	const each = 0x0101010101010101
	for _, i := range m.Probes[:m.WordProbes] {
		x |= (binary.LittleEndian.Uint64(w[i:]) | each*uint64(m.caseBits[i])) ^ each*uint64(m.Key[i])
	}
	return x
}
