package search

import "math/bits"

// byFewKeys is the filter for up to eight keys.
type byFewKeys struct{ *Machine }

// next returns how far after i the first few bytes of some key may next stand, or -1.
// Each byte of out is one of the last eight places, with a bit for each key that cannot start there.
func (m byFewKeys) next(c *cursor, b []byte, i, end, arg int) int {
	rest, out, j := b[i:min(len(b), end+7)], ^uint64(0), 0
	for ; j < len(rest)-3; j += 4 {
		w := rest[j : j+4 : j+4]
		if m.EveryOther {
			out = m.misfits(w[1])<<16 | m.misfits(w[3]) | out<<32 // every other byte tells enough
		} else {
			out = m.misfits(w[0])<<24 | m.misfits(w[1])<<16 | m.misfits(w[2])<<8 | m.misfits(w[3]) | out<<32
		}
		if out < 0xFFFFFFFF<<32 {
			return j - 4 + bits.LeadingZeros64(^out)/8
		}
	}
	if i+j >= end+4 {
		return -1
	}
	c.until = len(b) // the automaton takes the last few places
	return max(j-4, 0)
}

// misfits has bit k of byte i set if key k has another byte than x at offset i.
func (m *Machine) misfits(x byte) uint64 { return m.Places[x] ^ m.Needs }
