package prefilter

import (
	"math/bits"

	"github.com/kmpgen/kmpgen/internal/search/fold"
	"github.com/kmpgen/kmpgen/internal/search/freq"
)

// SieveDepth is the most bytes of a key that a sieve looks at.
const SieveDepth = 32

// Each table has slotsPerKey entries for each key, and an index of minBits to maxBits. A larger table lets fewer
// candidates through, but misses the cache more often.
const (
	slotsPerKey = 8
	minBits     = 10
	maxBits     = 21
)

// A Sieve is the second stage after the prefilters of a large set. It rejects most false positives with a few hashes,
// which is cheaper than starting an automaton whose table misses the cache.
type Sieve struct {
	Case  fold.Bits
	Hash  uint64 `doc:"the multiplier that hashes as many bytes as the shortest key has"`
	Shift int    `doc:"the shift that leaves the top bits of the sieve's hashes"`

	// Lengths interleaves the three tables that [Sieve.Sift] describes.
	Lengths []uint8 `doc:"+has, at the hash of a prefix, the length of the shortest key that starts so, or 0."`
}

// NewSieve returns an empty sieve for some keys, of which the shortest comes first.
func NewSieve(keys []string, folding fold.Bits) Sieve {
	indexBits := min(max(bits.Len(uint(len(keys)*slotsPerKey)), minBits), maxBits)
	return Sieve{
		Case:    folding,
		Hash:    freq.HashOfFirst(min(len(keys[0]), freq.WordSize)),
		Shift:   64 - indexBits,
		Lengths: make([]uint8, 3<<indexBits),
	}
}
