package search

import (
	"encoding/binary"
	"math/bits"
)

// sweep returns the first candidate from i up to end, or -1, at a steady rate.
func (m *Machine) sweep(b []byte, i, end int) int {
	if m.ByWords {
		// Test eight places at once, for the lowest byte of x that is zero.
		for ; i <= end-8; i += 8 {
			x := m.differences(b[i : i+m.Span+7])
			if x = (x - 0x0101010101010101) &^ x & 0x8080808080808080; x != 0 {
				return i + bits.TrailingZeros64(x)/8
			}
		}
		for ; i < end; i++ {
			if m.confirm(b, i) {
				return i
			}
		}
		return -1
	}
	// Whatever starts within the next stride has a known gram at its last place.
	for last := min(end, len(b)-4*m.Stride-6); i < end; {
		for i < last {
			w := b[i+m.Stride-1 : i+4*m.Stride+7]
			if m.isGram(w) {
				break
			}
			if i += m.Stride; m.isGram(w[m.Stride:]) {
				break
			}
			if i += m.Stride; m.isGram(w[2*m.Stride:]) {
				break
			}
			if i += m.Stride; m.isGram(w[3*m.Stride:]) {
				break
			}
			i += m.Stride
		}
		for stop := min(i+m.Stride, end); i < stop; i++ {
			if m.confirm(b, i) {
				return i
			}
		}
	}
	return -1
}

// isGram reports whether b may begin with one of the grams that a sweep looks for.
func (m *Machine) isGram(b []byte) bool {
	w := binary.LittleEndian.Uint64(b)
	if m.Fold {
		w |= 0x2020202020202020
	}
	return m.Grams.Table[w*m.Grams.Multiplier>>m.Grams.Shift] == '1'
}
