package search

import "math/bits"

// byWords returns the first candidate in b, or -1. It compares a few bytes of the key at
// 16 places a step, as 64-bit words, and looks for the lowest byte with no difference.
func (m *Machine) byWords(b []byte) int {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	i := 0
	for ; i < len(b)-m.Span-14; i += 16 {
		w := b[i : i+m.Span+15 : i+m.Span+15]
		x, y := m.differences(w), m.differences(w[8:])
		if x, y = (x-ones)&^x, (y-ones)&^y; (x|y)&tops != 0 {
			n := bits.TrailingZeros64(x & tops)
			return i + (n+n/64*bits.TrailingZeros64(y&tops))/8
		}
	}
	for ; i <= len(b)-m.Span; i++ {
		if m.startsKey(b, i) {
			return i
		}
	}
	return -1
}
