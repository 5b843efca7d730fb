package search

import "math/bits"

// byFewKeys is the filter for up to eight keys.
type byFewKeys struct{ *Machine }

// next returns how far after i the first five bytes of some key next stand, or -1.
// Each byte of out is one of the last eight places, with a bit for each key that cannot start there.
func (m byFewKeys) next(c *cursor, b []byte, i, end, arg int) int {
	out, j := ^uint64(0), i
	for b := b[:min(len(b), end+7)]; j < len(b)-3; j += 4 {
		w := b[j : j+4 : j+4]
		out = out<<32 | m.misfits(w[0])<<24 | m.misfits(w[1])<<16 | m.misfits(w[2])<<8 | m.misfits(w[3])
		if ^out>>32 != 0 {
			return j - 4 + bits.LeadingZeros64(^out)/8 - i
		}
	}
	if j >= end+4 {
		return -1
	}
	c.until = len(b) // the automaton takes the last few places
	return max(j-4-i, 0)
}

// misfits has bit k of byte i set if key k has another byte than x at offset i.
func (m *Machine) misfits(x byte) uint64 { return m.Places[x] ^ m.Needs }
