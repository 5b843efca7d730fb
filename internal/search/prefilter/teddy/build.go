// Package teddy is the prefilter for a small set in vector instructions.
package teddy

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"sort"

	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/vector"
)

// MaxKeys is the most keys that Teddy is tried for. With far fewer, the chain may already fall back from it.
const MaxKeys = 64

// A Filter follows the idea of Hyperscan's Teddy. The keys are dealt into eight buckets, one for each bit of a byte.
// A column is an offset into the keys. For each of a few columns, two tables give the buckets in which some key has a
// given nibble there. An offset is a candidate if one bucket survives all the columns.
type Filter struct {
	// Params has the three columns as 32-bit numbers, and then the tables of the low and the high nibble for each.
	Params []byte `doc:"has three offsets, and then for each the buckets of keys that accept each nibble there."`
}

const numColumns = 3

// bestColumns returns the offsets that best tell the keys from other data, best first. The offsets lie within the
// shortest key, if that key is long enough.
func bestColumns(m *freq.Model, keys []string) []int {
	offsets := make([]int, min(max(len(keys[0]), numColumns), freq.WordSize))
	var weight [freq.WordSize]int
	for at := range offsets {
		offsets[at] = at
		for _, key := range keys {
			if at < len(key) {
				weight[at] += m.Freq[key[at]]
			} else {
				weight[at] += freq.Certain
			}
		}
	}
	sort.SliceStable(offsets, func(i, j int) bool { return weight[offsets[i]] < weight[offsets[j]] })
	return offsets[:numColumns]
}

// A bucket has a bit for each nibble that it accepts in each column.
type bucket [numColumns]struct{ low, high uint16 }

// with returns b with a key added. Past its end, a key accepts every byte.
func with(m *freq.Model, b bucket, key string, columns []int) bucket {
	for i, at := range columns {
		if at >= len(key) {
			b[i].low, b[i].high = 0xFFFF, 0xFFFF
			continue
		}
		for c := range m.Variants(key[at]) {
			b[i].low, b[i].high = b[i].low|1<<(c&15), b[i].high|1<<(c>>4)
		}
	}
	return b
}

// passRate estimates how often b accepts an offset, in arbitrary units.
func passRate(m *freq.Model, b bucket) int64 {
	rate := int64(1)
	for _, column := range b {
		sum := 0
		for high := column.high; high != 0; high &= high - 1 {
			for low := column.low; low != 0; low &= low - 1 {
				sum += m.Freq[bits.TrailingZeros16(high)<<4|bits.TrailingZeros16(low)]
			}
		}
		rate *= int64(min(sum, freq.Certain)+15) / 16
	}
	return rate
}

// New deals each key to the bucket where it adds the fewest false candidates.
func New(m *freq.Model, keys []string) *Filter {
	columns := bestColumns(m, keys)
	var all [freq.Buckets]bucket
	var rates [freq.Buckets]int64
	for n, key := range keys {
		best := n
		if len(keys) > freq.Buckets {
			var added [freq.Buckets]int64
			for i, b := range all {
				added[i] = passRate(m, with(m, b, key, columns)) - rates[i]
			}
			best = slices.Index(added[:], slices.Min(added[:]))
			rates[best] += added[best]
		}
		all[best] = with(m, all[best], key, columns)
	}

	params := make([]byte, numColumns*(4+32))
	for i, at := range columns {
		binary.LittleEndian.PutUint32(params[4*i:], uint32(at))
		tables := params[4*numColumns+32*i:]
		for bit, b := range all {
			for both := uint32(b[i].high)<<16 | uint32(b[i].low); both != 0; both &= both - 1 {
				tables[bits.TrailingZeros32(both)] |= 1 << bit
			}
		}
	}
	return &Filter{params}
}

// AddKernels asks for the Teddy kernel.
func (f *Filter) AddKernels(k *vector.Kernels) { k.Teddy = true }
