package prefilter

import (
	"math/bits"

	"github.com/kmpgen/kmpgen/internal/search/fold"
	"github.com/kmpgen/kmpgen/internal/search/freq"
)

// SieveDepth is the most bytes of a key that a sieve looks at.
const SieveDepth = 32

// Each table has slotsPerKey entries for each key, within these bits. A larger one lets fewer
// candidates through, and misses the cache more often.
const (
	slotsPerKey = 8
	minBits     = 10
	maxBits     = 21
)

// A Sieve lets through every offset where a key starts, and few others.
type Sieve struct {
	Case    fold.Bits
	Hash    uint64  `doc:"hashes as many bytes of a word as the shortest key has"`
	Shift   int     `doc:"leaves the top bits of the sieve's hashes"`
	Lengths []uint8 `doc:"+is the sieve's three tables, interleaved. At the hash of some first bytes, each has the length of the shortest key that starts so, or 0."`
}

// NewSieve returns an empty sieve for some keys, of which the shortest comes first.
func NewSieve(keys []string, folding fold.Bits) Sieve {
	size := min(max(bits.Len(uint(len(keys)*slotsPerKey)), minBits), maxBits)
	return Sieve{folding, freq.HashOfFirst(min(len(keys[0]), freq.WordSize)), 64 - size, make([]uint8, 3<<size)}
}
