// Package samples is the prefilter for a set of long keys.
package samples

import (
	"math/bits"

	"github.com/kmpgen/kmpgen/internal/search/fold"
	"github.com/kmpgen/kmpgen/internal/search/freq"
)

// MinKeyLen is the shortest key for which sampling beats a look at every offset or at every other offset.
const MinKeyLen = 16

// The stride is kept short enough for the keys to make at most maxSamples, and each sample gets bitsPerSample in the
// table. A longer stride means fewer lookups, but a table that misses the cache. The very large sets of the benchmark
// show the effect.
const (
	maxSamples    = 128 << 10
	minStride     = 4
	maxStride     = 16
	bitsPerSample = 32
	minTableBits  = 9
	maxTableBits  = 20
)

// A Filter is a Bloom filter of samples. The search hashes the eight bytes at one offset in every Stride, and each key
// enters the eight bytes at each of its first Stride offsets.
type Filter struct {
	Case   fold.Bits
	Stride int      `doc:"the distance between the samples"`
	Hash   uint64   `doc:"the multiplier that hashes a sample"`
	Shift  int      `doc:"the shift that leaves the top bits of that hash"`
	Table  []uint64 `doc:"+has two bits set, in one word, for the hash of each sample of a key."`
}

// New returns the empty prefilter with the longest stride whose table should stay in the cache. The
// shortest key comes first.
func New(m *freq.Model, keys []string) *Filter {
	stride := min(len(keys[0])-freq.WordSize+1, maxStride, max(maxSamples/len(keys), minStride))
	words := min(max(bits.Len(uint(len(keys)*stride*bitsPerSample/64)), minTableBits), maxTableBits)
	return &Filter{m.Bits, stride, freq.Golden, 64 - words, make([]uint64, 1<<words)}
}

// Cost estimates the picoseconds that a byte of input takes.
func (f *Filter) Cost() int64 {
	const lookupCost = 2000
	return lookupCost / int64(f.Stride)
}
