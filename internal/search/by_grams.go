package search

import "encoding/binary"

// byGrams is the filter for one key of eight bytes or more.
type byGrams struct{ *Machine }

// seek returns how far after i the first candidate before end is, or -1.
// It looks at one gram, a run of a few bytes, in every stride.
// Any match covers one of those, so the gram is one of the key's.
func (m byGrams) seek(c *cursor, b []byte, i, end, arg int) int {
	b, end = b[i:end+m.Span-1], end-i
	for i = m.Stride - 1; i < len(b)-3*m.Stride-7; i += 4 * m.Stride {
		w := b[i : i+3*m.Stride+8 : i+3*m.Stride+8]
		if m.gram(w, 0)|m.gram(w[m.Stride:], 0)|m.gram(w[2*m.Stride:], 0)|m.gram(w[3*m.Stride:], 0) != 0 {
			break
		}
	}
	for ; i < end+m.Stride-1; i += m.Stride {
		from := min(i, len(b)-8)
		if n := int(m.gram(b[from:], i-from)); n > 0 && i+1-n < end {
			return i + 1 - n
		}
	}
	return -1
}

// gram returns 1 + the offset in the key that the gram at b[i] may have, or 0. The gram
// lies within the first eight bytes of b.
func (m *Machine) gram(b []byte, i int) uint8 {
	w := m.Case.Blur(binary.LittleEndian.Uint64(b) >> (8 * i & 63))
	return m.GramTable[w*m.GramHash>>(64-12)] // the table has 12 bits
}
