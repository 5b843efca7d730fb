// Package samples is the prefilter for a set of long keys.
package samples

import (
	"math/bits"

	"github.com/kmpgen/kmpgen/internal/search/fold"
	"github.com/kmpgen/kmpgen/internal/search/freq"
)

// MinKeyLen is the shortest key for which its stride beats a look at every offset or every other.
const MinKeyLen = 16

// The stride is kept down to make at most maxSamples, within these bounds. Each has bitsPerSample
// in a table of words that is indexed by so many bits. A longer stride means fewer looks, but a
// table that misses the cache. The benchmark's very large sets show that.
const (
	maxSamples    = 128 << 10
	minStride     = 4
	maxStride     = 16
	bitsPerSample = 32
	minTableBits  = 9
	maxTableBits  = 20
)

// A Filter is a Bloom prefilter of samples. It hashes the eight bytes at one offset in every Stride, and
// each key enters those at its first Stride offsets.
type Filter struct {
	Case   fold.Bits
	Stride int      `doc:"the distance between the samples"`
	Hash   uint64   `doc:"hashes a sample"`
	Shift  int      `doc:"leaves the top bits of that hash"`
	Table  []uint64 `doc:"+has two bits set, in one word, for the hash of each sample of a key."`
}

// New returns the empty prefilter with the longest stride whose table should stay in the cache. The
// shortest key comes first.
func New(m *freq.Model, keys []string) *Filter {
	stride := min(len(keys[0])-freq.WordSize+1, maxStride, max(maxSamples/len(keys), minStride))
	words := min(max(bits.Len(uint(len(keys)*stride*bitsPerSample/64)), minTableBits), maxTableBits)
	return &Filter{m.Bits, stride, freq.Golden, 64 - words, make([]uint64, 1<<words)}
}
