// Package teddy is the prefilter for a small set in vector instructions.
package teddy

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/vector"
)

// MaxKeys is the most keys that Teddy is tried for. With far fewer, the chain may already fall back from it.
const MaxKeys = 64

// A Filter follows the idea of Hyperscan's Teddy. The keys are dealt into eight buckets, one for each bit of a byte.
// A column is an offset into the keys. For each of three columns, two tables give the buckets in which some key has a
// given nibble there. An offset is a candidate if one bucket survives all the columns.
//
// In text, the high nibble of a letter says next to nothing. If the keys are long enough, a column therefore takes the
// low nibble of another byte in its place, and six bytes are tested for the price of three.
type Filter struct {
	shape vector.TeddyShape

	// Params has the three columns as 32-bit numbers, then the tables of the two nibbles for each, and then the shape.
	Params []byte `doc:"has three offsets, the buckets of keys that accept two nibbles at each, and a shape."`
}

const numColumns = 3

// A layout says which nibbles of the keys are looked up.
type layout struct {
	*freq.Model
	shape   vector.TeddyShape
	columns [numColumns]int
}

// offsets returns the offset of the byte that each of the six nibbles belongs to.
func (l layout) offsets() (all [2 * numColumns]int) {
	for i, at := range l.columns {
		all[2*i], all[2*i+1] = at, at+2*int(l.shape)
	}
	return all
}

// A bucket has a bit for each value that it accepts of each nibble.
type bucket [2 * numColumns]uint16

// with returns b with a key added. Past its end, a key accepts every byte.
func (l layout) with(b bucket, key string) bucket {
	for n, at := range l.offsets() {
		if at >= len(key) {
			b[n] = 0xFFFF
			continue
		}
		for c := range l.Variants(key[at]) {
			if n%2 == 1 && l.shape == vector.BothNibbles {
				c >>= 4
			}
			b[n] |= 1 << (c & 15)
		}
	}
	return b
}

// A model knows how often each nibble comes in text like the keys.
type model struct {
	*freq.Model
	shares [256]int // These add up to about freq.Certain.
	low    [16]int
}

// newModel returns the model for some keys. Text is in the script of its keys, however rare that script is elsewhere.
func newModel(m *freq.Model, keys []string) *model {
	t := &model{Model: m}
	var weights, sums [2]int // These are for ASCII, and for the other bytes.
	for _, key := range keys {
		for i := range min(len(key), reach) {
			weights[key[i]/utf8.RuneSelf]++
		}
	}
	for c, share := range m.Freq {
		sums[c/utf8.RuneSelf] += share
	}
	var scales [2]int64
	for half := range scales {
		scales[half] = freq.One / int64(sums[half]) * int64(weights[half]) / int64(weights[0]+weights[1])
	}
	for c, share := range m.Freq {
		half := c / utf8.RuneSelf
		t.shares[c] = 1 + int(int64(share)*scales[half]/freq.Certain)
		t.low[c&15] += t.shares[c]
	}
	return t
}

// share returns how often a byte has the nibbles of a bucket from number n on: two for BothNibbles, and else one.
func (t *model) share(shape vector.TeddyShape, b *bucket, n int) (sum int) {
	for low := b[n]; low != 0; low &= low - 1 {
		nibble := bits.TrailingZeros16(low)
		if shape == vector.LowNibbles {
			sum += t.low[nibble]
			continue
		}
		for high := b[n+1]; high != 0; high &= high - 1 {
			sum += t.shares[bits.TrailingZeros16(high)<<4|nibble]
		}
	}
	return sum
}

// passRate estimates how often an offset passes, out of [freq.One], given the share that passes for each nibble.
func (l layout) passRate(share func(n, at int) int) int64 {
	rate, tested := int64(freq.One), 0
	for n, at := range l.offsets() {
		if tested>>at&1 != 0 {
			continue
		}
		sum := share(n, at)
		if (tested<<1|tested>>1)>>at&1 != 0 {
			sum += sum / 2 // A byte that follows a part of a word tends to follow it everywhere.
		}
		rate = rate * int64(min(sum, freq.Certain)) / freq.Certain
		tested |= 1 << at
	}
	return rate
}

// passRate estimates how often a bucket accepts an offset.
func (t *model) passRate(l layout, b bucket) int64 {
	return l.passRate(func(n, _ int) int { return t.share(l.shape, &b, n) })
}

// bestLayout returns the layout of some shape that best tells the keys from other data. It chooses a column at a time,
// within the shortest key if that is long enough.
func (t *model) bestLayout(shape vector.TeddyShape, keys []string) layout {
	var shares [reach + 1]int // These are the means over the keys.
	for at := range shares {
		for _, key := range keys {
			if at >= len(key) {
				shares[at] += freq.Certain
			} else if shape == vector.LowNibbles {
				shares[at] += t.low[key[at]&15]
			} else {
				shares[at] += t.shares[key[at]]
			}
		}
		shares[at] = 1 + shares[at]/len(keys)
	}
	best := layout{Model: t.Model, shape: shape}
	choices := min(max(len(keys[0])-2*int(shape), numColumns), reach+1-2*int(shape))
	for i := range numColumns {
		l, least := best, int64(-1)
		for at := range choices {
			for later := i; later < numColumns; later++ {
				l.columns[later] = at
			}
			if rate := l.passRate(func(_, at int) int { return shares[at] }); least < 0 || rate < least {
				best, least = l, rate
			}
		}
	}
	return best
}

// deal puts each key into the bucket where it adds the fewest false candidates. It also returns their rate.
func (t *model) deal(l layout, keys []string) (all [freq.Buckets]bucket, rate int64) {
	var rates [freq.Buckets]int64
	for n, key := range keys {
		best := n
		if len(keys) > freq.Buckets {
			var added [freq.Buckets]int64
			for i, b := range all {
				added[i] = t.passRate(l, l.with(b, key)) - rates[i]
			}
			best = slices.Index(added[:], slices.Min(added[:]))
		}
		all[best] = l.with(all[best], key)
		rate -= rates[best]
		rates[best] = t.passRate(l, all[best])
		rate += rates[best]
	}
	return all, rate
}

// New returns the prefilter in the shape that should pass the fewest offsets. The shortest key comes first.
func New(m *freq.Model, keys []string) *Filter {
	const minLow = 4 // With a shorter key, the low nibbles alone say too little.
	t := newModel(m, keys)
	l := t.bestLayout(vector.BothNibbles, keys)
	all, rate := t.deal(l, keys)
	if len(keys[0]) >= minLow {
		other := t.bestLayout(vector.LowNibbles, keys)
		if buckets, otherRate := t.deal(other, keys); otherRate < rate {
			l, all = other, buckets
		}
	}
	params := make([]byte, numColumns*(4+32), numColumns*(4+32)+1)
	for i, at := range l.columns {
		binary.LittleEndian.PutUint32(params[4*i:], uint32(at))
	}
	for bit, b := range all {
		for n, nibbles := range b {
			for ; nibbles != 0; nibbles &= nibbles - 1 {
				params[4*numColumns+16*n+bits.TrailingZeros16(nibbles)] |= 1 << bit
			}
		}
	}
	return &Filter{l.shape, append(params, byte(l.shape))}
}

// AddKernels asks for the Teddy kernel in the shape of this prefilter.
func (f *Filter) AddKernels(k *vector.Kernels) {
	if !slices.Contains(k.Teddy, f.shape) {
		k.Teddy = append(k.Teddy, f.shape)
	}
}
