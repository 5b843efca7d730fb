// Package qgram is the prefilter for one key of eight bytes or more, in plain Go.
package qgram

import (
	"github.com/kmpgen/kmpgen/internal/search/fold"
	"github.com/kmpgen/kmpgen/internal/search/freq"
)

const (
	// A gram should stop one look in gramRarity at most. With up to maxStride grams in the
	// table, collisions stop fewer than twice that.
	gramRarity = 256
	maxStride  = 32

	// Words are more alike than their alphabet would have it, so a long key gives a gram one
	// byte in gramShare of its own. That trades stride for fewer false positives in prose.
	gramShare = 4
)

// A Filter knows the grams at the first Stride offsets of a key. A search that looks at one gram of the input in
// every Stride cannot step over a match.
//
// The gram at the start of the little-endian word w has the entry w*Hash>>(64-tableBits). The low bits of Hash are
// zero, so the rest of w drops out of the product.
type Filter struct {
	Case   fold.Bits
	KeyLen int    `same:"MinKeyLen"`
	Stride int    `doc:"the distance between the grams that are looked at"`
	Hash   uint64 `doc:"the multiplier that hashes a gram, and drops the rest of a word"`

	Table *[1 << tableBits]uint8 `index:"hash" line:"8" doc:"has 1 + the last offset of each gram of the key, by hash."`
}

// New takes the shortest grams of key that are rare, since shorter grams allow a longer stride.
func New(m *freq.Model, key string) *Filter {
	possibleGrams := int64(1)
	for size := 1; ; size++ {
		possibleGrams *= int64(m.Alphabet)
		if size < min((len(key)+2)/gramShare, freq.WordSize) {
			continue
		}
		f := &Filter{
			Case:   m.Bits,
			KeyLen: len(key),
			Stride: min(len(key)-size+1, maxStride),
			Hash:   freq.HashOfFirst(size),
			Table:  new([1 << tableBits]uint8),
		}
		for at := range f.Stride {
			f.Table[f.slot(key[at:at+size])] = uint8(at + 1)
		}
		areRare := int64(f.Stride)*gramRarity <= possibleGrams
		if m.Sample != "" {
			// About half the hits in a sample are collisions in the table.
			areRare = f.hits(m)*gramRarity <= 2*len(m.Sample)
		}
		if areRare || size == freq.WordSize {
			return f
		}
	}
}

// slot returns the entry for the gram that s starts with.
func (f *Filter) slot(s string) uint64 { return f.Case.Word(s) * f.Hash >> (64 - tableBits) }

// hits counts the offsets in the sample that have one of the grams.
func (f *Filter) hits(m *freq.Model) (n int) {
	for i := range len(m.Sample) {
		n += int(min(f.Table[f.slot(m.Sample[i:])], 1))
	}
	return n
}
