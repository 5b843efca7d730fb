package search

import "math/bits"

// byWords is the filter for one short key.
type byWords struct{ *Machine }

// seek returns how far after i the first candidate before end is, or -1. It compares a few bytes
// of the key at 16 places a step, as 64-bit words, and looks for the lowest byte with no difference.
func (m byWords) seek(c *cursor, b []byte, i, end, arg int) int {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	if end < 16 {
		return 0 // there are too few places to rule any out
	}
	b = b[:end+m.Span-1]
	for at := i; at < end; {
		// The last step goes back, and overlaps the one before.
		for at = max(min(at, end-16), 0); at < len(b)-m.Span-14; at += 16 {
			w := b[at : at+m.Span+15 : at+m.Span+15]
			x, y := m.differences(w), m.differences(w[8:])
			if x, y = (x-ones)&^x, (y-ones)&^y; (x|y)&tops != 0 {
				n := bits.TrailingZeros64(x & tops)
				return max(at+(n+n/64*bits.TrailingZeros64(y&tops))/8-i, 0)
			}
		}
	}
	return -1
}
