package prefixes

import (
	"encoding/binary"

	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
)

// Fill queues candidates from i up to end. At each offset it asks whether a short key starts
// with the two bytes there, a longer one with the four, or a long one with the eight.
func (f *Filter) Fill(q *prefilter.Queue, b []byte, i, end int) bool {
	count := 0
	for want := q.Want(end - i); count < want && i < end; i += 64 {
		var mask uint64
		if len(b)-i >= len(segment{}) {
			mask = f.hitsIn((*segment)(b[i:]), 64)
		} else {
			var padded segment
			mask = f.hitsIn(&padded, min(copy(padded[:], b[i:]), 64))
		}
		if q.Put(count, i, mask); mask != 0 {
			count++
		}
	}
	q.Filled(count, i)
	return true
}

// A segment is 64 offsets, and the bytes that follow the last.
type segment [64 + 7]byte

// hitsIn has a bit for each of the first n offsets in s at which some key's prefix may stand.
// It takes four offsets a step, so it may go on for three more.
func (f *Filter) hitsIn(s *segment, n int) (mask uint64) {
	table := (*entries)(f.Table[:])
	for i := uint(n-1) &^ 3; i < 61; i -= 4 {
		w := s[i : i+11 : i+11]
		mask = 2*mask + table.has(f.Case.FoldASCII(binary.LittleEndian.Uint64(w[3:])))
		mask = 2*mask + table.has(f.Case.FoldASCII(binary.LittleEndian.Uint64(w[2:])))
		mask = 2*mask + table.has(f.Case.FoldASCII(binary.LittleEndian.Uint64(w[1:])))
		mask = 2*mask + table.has(f.Case.FoldASCII(binary.LittleEndian.Uint64(w)))
	}
	return mask
}

// entries has one for each pair of bytes, and then one for each hash of four or eight.
type entries [1<<16 + 1<<19]uint8

// slots returns the entries for the first two, four and eight bytes of w.
func slots(w uint64) (two, four, eight uint64) {
	h := w * freq.Golden
	return uint64(uint16(w)), 1<<16 + uint64(uint32(h)>>(32-19)), 1<<16 + h>>(64-19)
}

// has returns 1 if w may start with the prefix of a key, or else 0.
func (t *entries) has(w uint64) uint64 {
	two, four, eight := slots(w)
	return uint64(t[two] | t[four] | t[eight])
}

// Derive enters the prefix of each key. One that is a byte short is entered before every byte.
func (f *Filter) Derive(keys int, keyOf func(int) string) {
	for k := 0; k < keys; k++ {
		var w [9]byte
		length := copy(w[:8], keyOf(k))
		for x := 0; x == 0 || x < 256 && (length == 1 || length == 3); x++ {
			w[length] = byte(x)
			switch two, four, eight := slots(f.Case.FoldASCII(binary.LittleEndian.Uint64(w[:]))); {
			case length <= 2:
				f.Table[two] = 1
			case length < 8:
				f.Table[four] = 1
			default:
				f.Table[eight] = 1
			}
		}
	}
}
