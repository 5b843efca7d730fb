package plan

import (
	"encoding/binary"
	"slices"
)

// The bucket kernel follows the idea of Hyperscan's Teddy. The keys are dealt
// into eight buckets, one for each bit of a byte. For each of a few columns,
// that is offsets into the keys, a table gives the buckets in which some key has
// a given byte there. A place is a candidate if one bucket survives all columns.
const (
	buckets    = 8
	numColumns = 4
)

// columns returns the offsets that best tell the keys from other data, best
// first. They lie within the shortest key, as far as it has enough of them.
func (m *model) columns(keys []string) []int {
	var offsets []int
	var weight [wordSize]int
	for at := range min(max(len(keys[0]), numColumns), wordSize) {
		offsets = append(offsets, at)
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

// A bucket says which bytes it accepts in each column.
type bucket [numColumns][256]bool

// with returns b with a key added. Past its end, a key accepts every byte.
func (b bucket) with(key string, columns []int, fold bool) bucket {
	for i, at := range columns {
		for c := range 256 {
			if at >= len(key) || byte(c)|foldBit(key[at], fold) == key[at] {
				b[i][c] = true
			}
		}
	}
	return b
}

// passRate estimates how often b accepts a place, in arbitrary units.
func (m *model) passRate(b bucket) int64 {
	rate := int64(1)
	for _, column := range b {
		sum := 0
		for c, accepts := range column {
			if accepts {
				sum += m.freq[c]
			}
		}
		rate *= int64(min(sum, certain)+15) / 16
	}
	return rate
}

// bucketParams deals each key to the bucket where it adds the fewest false
// candidates, and lays out the result for the kernels:
//
//	  0  the offset of each column, as a little-endian 32-bit word
//	 16  for each column, 16 bytes by the low nibble and 16 by the high
//	144  for each column, 64 bytes by the low six bits
func (m *model) bucketParams(keys []string, columns []int) []byte {
	var all [buckets]bucket
	for _, key := range keys {
		var added [buckets]int64
		for i, b := range all {
			added[i] = m.passRate(b.with(key, columns, m.fold)) - m.passRate(b)
		}
		best := slices.Index(added[:], slices.Min(added[:]))
		all[best] = all[best].with(key, columns, m.fold)
	}

	var offsets, byNibbles, bySixBits []byte
	for i, at := range columns {
		var low, high [16]byte
		var six [64]byte
		for bit := range all {
			for c, accepts := range all[bit][i] {
				if accepts {
					low[c&15] |= 1 << bit
					high[c>>4] |= 1 << bit
					six[c&63] |= 1 << bit
				}
			}
		}
		offsets = binary.LittleEndian.AppendUint32(offsets, uint32(at))
		byNibbles = slices.Concat(byNibbles, low[:], high[:])
		bySixBits = append(bySixBits, six[:]...)
	}
	return slices.Concat(offsets, byNibbles, bySixBits)
}

// WideVectors says that there are kernels for AVX-512. To a generated matcher it is a
// flag, which is false unless that has the buckets.
const WideVectors = true
