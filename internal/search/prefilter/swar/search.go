package swar

import (
	"encoding/binary"
	"math/bits"
)

// Next returns the first candidate from i up to end, or -1.
func (f *Filter) Next(b []byte, i, end int) int {
	if end < 16 {
		return i // There are too few offsets to rule any out.
	}
	return f.scan(b[:end+f.KeyLen-1], i, end)
}

// scan compares a few bytes of the key at 16 offsets a step. It uses 64-bit words as vectors of eight bytes, which is
// known as SWAR, and looks for the lowest byte that shows no difference.
func (f *Filter) scan(b []byte, i, end int) int {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	for at := i; at < end; {
		// The last step goes back, and overlaps the one before.
		for at = max(min(at, end-16), 0); at < len(b)-f.KeyLen-14; at += 16 {
			w := b[at : at+f.KeyLen+15 : at+f.KeyLen+15]
			x, y := f.differences(w), f.differences(w[8:])
			// The borrow sets the top bit of the lowest byte that is zero, and of no byte below that.
			x, y = (x-ones)&^x, (y-ones)&^y
			if (x|y)&tops != 0 {
				// If x has no such byte, n is 64, and only then does y count. A branch would be mispredicted.
				n := bits.TrailingZeros64(x & tops)
				n += n / 64 * bits.TrailingZeros64(y&tops)
				return max(at+n/8, i)
			}
		}
	}
	return -1
}

// differences has a zero byte for each candidate among the first eight offsets in w.
func (f *Filter) differences(w []byte) uint64 {
	var x uint64
	for _, p := range f.Probes {
		x |= (binary.LittleEndian.Uint64(w[p.At:]) | p.CaseBits) ^ p.Bytes
	}
	return x
}
