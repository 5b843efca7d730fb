package search

import "math/bits"

// byWords is the filter for one short key.
type byWords struct{ *Machine }

// next returns how far after i the first candidate before end is, or -1. It compares a few bytes
// of the key at 16 places a step, as 64-bit words, and looks for the lowest byte with no difference.
func (m byWords) next(c *cursor, b []byte, i, end, arg int) int {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	for at := i; end >= 16; at += 16 {
		w := b[min(at, end-16):][: m.Span+15 : m.Span+15] // the last step overlaps the one before
		x, y := m.differences(w), m.differences(w[8:])
		if x, y = (x-ones)&^x, (y-ones)&^y; (x|y)&tops != 0 {
			n := bits.TrailingZeros64(x & tops)
			return max(min(at, end-16)+(n+n/64*bits.TrailingZeros64(y&tops))/8-i, 0)
		} else if at >= end-16 {
			return -1
		}
	}
	return 0 // there are too few places to rule any out
}
