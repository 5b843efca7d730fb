package plan

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// Buckets follows the idea of Hyperscan's Teddy. The keys are dealt into eight buckets, one
// for each bit of a byte. For each of a few columns, that is offsets into the keys, two tables
// give the buckets in which some key has a given nibble there. A place is a candidate if one
// bucket survives all columns.
type Buckets struct {
	BucketParams []byte `doc:"has three offsets as 32-bit numbers, and then two tables for each. They give the buckets of keys that accept the byte at that offset, by its low and by its high nibble."`
}

const numColumns = 3

// columns returns the offsets that best tell the keys from other data, best first. They
// lie within the shortest key, as far as it has enough of them.
func (m *model) columns(keys []string) []int {
	offsets := make([]int, min(max(len(keys[0]), numColumns), wordSize))
	var weight [wordSize]int
	for at := range offsets {
		offsets[at] = at
		for _, key := range keys {
			if at < len(key) {
				weight[at] += m.freq[key[at]]
			} else {
				weight[at] += certain
			}
		}
	}
	slices.SortStableFunc(offsets, func(x, y int) int { return weight[x] - weight[y] })
	return offsets[:numColumns]
}

// A bucket has a bit for each nibble that it accepts in each column.
type bucket [numColumns]struct{ low, high uint16 }

// with returns b with a key added. Past its end, a key accepts every byte.
func (m *model) with(b bucket, key string, columns []int) bucket {
	for i, at := range columns {
		if at >= len(key) {
			b[i].low, b[i].high = 0xFFFF, 0xFFFF
			continue
		}
		for c := range m.Twins(key[at]) {
			b[i].low, b[i].high = b[i].low|1<<(c&15), b[i].high|1<<(c>>4)
		}
	}
	return b
}

// passRate estimates how often b accepts a place, in arbitrary units.
func (m *model) passRate(b bucket) int64 {
	rate := int64(1)
	for _, column := range b {
		sum := 0
		for high := column.high; high != 0; high &= high - 1 {
			for low := column.low; low != 0; low &= low - 1 {
				sum += m.freq[bits.TrailingZeros16(high)<<4|bits.TrailingZeros16(low)]
			}
		}
		rate *= int64(min(sum, certain)+15) / 16
	}
	return rate
}

// buckets deals each key to the bucket where it adds the fewest false candidates.
func (m *model) buckets(keys []string) Buckets {
	columns := m.columns(keys)
	var all [buckets]bucket
	var rates [buckets]int64
	for n, key := range keys {
		best := n
		if len(keys) > buckets {
			var added [buckets]int64
			for i, b := range all {
				added[i] = m.passRate(m.with(b, key, columns)) - rates[i]
			}
			best = slices.Index(added[:], slices.Min(added[:]))
			rates[best] += added[best]
		}
		all[best] = m.with(all[best], key, columns)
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
	return Buckets{params}
}
