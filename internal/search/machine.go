// Package search holds the search loops, once. The scanner runs them as they
// are, with a plan in memory. The generator copies them into each matcher, with
// the plan's fields turned into constants (see package specialize).
//
// This file is for the scanner only: it holds what the generator writes afresh
// for each matcher. The files that [Source] embeds end up in users' packages, so
// they keep to Go 1.21 and to the rules of package specialize.
package search

import (
	"embed"
	"encoding/binary"

	"github.com/kmpgen/kmpgen/internal/plan"
)

// Source holds the files that generated matchers are made from.
//
//go:embed chain.go trie.go masked.go step.go filter.go sweep.go minmax.go vector_*.go
var Source embed.FS

//go:generate go run ../cmd/mkasm

// A Pattern is the number of a pattern.
type Pattern int

// A Machine runs a plan. It is safe for concurrent use.
type Machine struct {
	plan.Plan

	caseBits string // for each byte of the key's head, what to OR the input with
	shape    shape
}

// A shape searches for one literal, for a set of literals, or with wildcards.
type shape interface {
	find(f *filter, b []byte, i int) (int, Pattern)
	feed(f *filter, b []byte, state int, found func(int, Pattern) bool) int
}

type (
	chain  struct{ *Machine }
	trie   struct{ *Machine }
	masked struct{ trie }
)

// New returns a machine for p.
func New(p *plan.Plan) *Machine {
	m := &Machine{Plan: *p, caseBits: p.HeadCaseBits()}
	switch {
	case p.Chain:
		m.shape = chain{m}
	case p.Masked:
		m.shape = masked{trie{m}}
	default:
		m.shape = trie{m}
	}
	return m
}

// Contains reports whether b holds a match.
func (m *Machine) Contains(b []byte) bool {
	at, _ := m.shape.find(new(filter), b, 0)
	return at >= 0
}

// Overlapping calls found with every match in b until it returns false. Matches
// are ordered by end, then longest first, then by number.
func (m *Machine) Overlapping(b []byte, found func(at int, p Pattern) bool) {
	m.shape.feed(&filter{ahead: true}, b, 0, found)
}

// hasHead reports whether b, which is Head bytes long, is the start of the key.
func (m *Machine) hasHead(b []byte) bool {
	if !m.Fold {
		return string(b) == m.Key[:m.Head]
	}
	for i, c := range b {
		if c|m.caseBits[i] != m.Key[i] {
			return false
		}
	}
	return true
}

// differences has a zero byte for each of the first eight places in w at which
// the key starts.
func (m *Machine) differences(w []byte) (x uint64) {
	const each = 0x0101010101010101
	for i := range len(m.Key) {
		x |= (binary.LittleEndian.Uint64(w[i:]) | each*uint64(m.caseBits[i])) ^ each*uint64(m.Key[i])
	}
	return x
}
