package search

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

// sweep returns the first candidate from i up to end, or -1, at a steady rate.
func (m *Machine) sweep(f *filter, b []byte, i, end int) int {
	if m.ByWords {
		// Test 16 places at once, for the lowest byte of x or y that is zero.
		const ones, tops = 0x0101010101010101, 0x8080808080808080
		for last := end - 16; i <= last; i += 16 {
			w := b[i : i+m.Span+15 : i+m.Span+15]
			x, y := m.differences(w), m.differences(w[8:])
			if x, y = (x-ones)&^x, (y-ones)&^y; (x|y)&tops != 0 {
				n := bits.TrailingZeros64(x & tops)
				return i + (n+n/64*bits.TrailingZeros64(y&tops))/8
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
	last := min(end, len(b)-4*m.Stride-6)
	for i < end {
		for ; i < last; i += m.Stride {
			w := b[i+m.Stride-1 : i+4*m.Stride+7]
			if m.isGram(w) {
				break
			} else if i += m.Stride; m.isGram(w[m.Stride:]) {
				break
			} else if i += m.Stride; m.isGram(w[2*m.Stride:]) {
				break
			} else if i += m.Stride; m.isGram(w[3*m.Stride:]) {
				break
			}
		}
		if m.Plain {
			if f.due = max(f.due, i) + m.StopCost; f.due-i > 8*m.StopCost && i < end {
				// The grams are everywhere, so comparing at every place is faster.
				if n := bytes.Index(b[i:end+m.Head-1], []byte(m.Key[:m.Head])); n >= 0 {
					return i + n
				}
				break
			}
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
	if m.Split {
		return m.Grams.Table[w*m.Grams.Multiplier>>m.Grams.Shift]|m.Grams.Table[w*m.Grams.LongMultiplier>>m.Grams.Shift] == '1'
	}
	return m.Grams.Table[w*m.Grams.Multiplier>>m.Grams.Shift] == '1'
}
