package samples

import (
	"encoding/binary"

	"github.com/kmpgen/kmpgen/internal/search/prefilter"
)

// Fill queues candidates from i up to end. It hashes a sample of eight bytes in every stride. Any key covers one such
// sample, so if no key has the sample, then no key starts in the stride before it.
func (f *Filter) Fill(q *prefilter.Queue, b []byte, i, end int) bool {
	count := 0
	b = b[:min(end+f.Stride+6, len(b))]
	for want := q.Want(end - i); count < want; i += f.Stride {
		i = f.nextHit(b, i+f.Stride-1) + 1 - f.Stride
		if i >= end {
			break
		}
		q.Put(count, i, 1<<f.Stride-1)
		count++
	}
	q.Filled(count, i)
	return true
}

// nextHit returns the first offset, in strides from i on, that has the sample of a key or is too near the end for one.
func (f *Filter) nextHit(b []byte, i int) int {
	for table, shift := f.Table[:], (f.Shift-12)&63; i < len(b)-7; i += f.Stride {
		h := f.Case.FoldLetters(binary.LittleEndian.Uint64(b[i:i+8:i+8])) * f.Hash >> shift
		// The low 12 bits of the hash choose two bits of a word, and the other bits choose the word.
		both := uint64(1)<<(h&63) | 1<<(h>>6&63)
		if table[h>>12]&both == both {
			break
		}
	}
	return i
}

// Derive enters the samples at the first offsets of each key.
func (f *Filter) Derive(keys int, keyOf func(int) string) {
	for k := 0; k < keys; k++ {
		var start [24]byte
		copy(start[:], keyOf(k))
		for at := 0; at < f.Stride; at++ {
			h := f.Case.FoldLetters(binary.LittleEndian.Uint64(start[at:])) * f.Hash >> (f.Shift - 12)
			f.Table[h>>12] |= 1<<(h&63) | 1<<(h>>6&63)
		}
	}
}
