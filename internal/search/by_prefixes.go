package search

import "encoding/binary"

// byPrefixes is the filter for a large set that has both short keys and long ones.
type byPrefixes struct{ *Machine }

// seek queues candidates from i up to end. At each place it asks whether a short key starts
// with the two bytes there, a longer one with the four, or a long one with the eight.
func (m byPrefixes) seek(c *cursor, b []byte, i, end, arg int) int {
	q, count := &c.queue, 0
	for want := q.Want(end - i); count < want && i < end; i += 64 {
		var mask uint64
		if len(b)-i >= len(segment{}) {
			mask = m.prefixesIn((*segment)(b[i:]), 64)
		} else {
			var padded segment
			mask = m.prefixesIn(&padded, min(copy(padded[:], b[i:]), 64))
		}
		if q.Put(count, i, mask); mask != 0 {
			count++
		}
	}
	q.Filled(count, i)
	return again
}

// A segment is 64 places, and the bytes that follow the last.
type segment [64 + 7]byte

// prefixesIn has a bit for each of the first n places in s at which some key's prefix may stand.
// It takes four places a step, so it may go on for three more.
func (m *Machine) prefixesIn(s *segment, n int) (mask uint64) {
	table := (*prefixSet)(m.PrefixTable[:])
	for i := uint(n-1) &^ 3; i < 61; i -= 4 {
		w := s[i : i+11 : i+11]
		mask = 2*mask + table.has(m.Case.BlurASCII(binary.LittleEndian.Uint64(w[3:])))
		mask = 2*mask + table.has(m.Case.BlurASCII(binary.LittleEndian.Uint64(w[2:])))
		mask = 2*mask + table.has(m.Case.BlurASCII(binary.LittleEndian.Uint64(w[1:])))
		mask = 2*mask + table.has(m.Case.BlurASCII(binary.LittleEndian.Uint64(w)))
	}
	return mask
}

// A prefixSet has an entry for each pair of bytes, and then one for each hash of four or eight.
type prefixSet [1<<16 + 1<<19]uint8

// prefixSlots returns the entries for the first two, four and eight bytes of w.
func prefixSlots(w uint64) (two, four, eight uint64) {
	h := w * golden
	return uint64(uint16(w)), 1<<16 + uint64(uint32(h)>>(32-19)), 1<<16 + h>>(64-19)
}

// has returns 1 if w may start with the prefix of a key, or else 0.
func (t *prefixSet) has(w uint64) uint64 {
	two, four, eight := prefixSlots(w)
	return uint64(t[two] | t[four] | t[eight])
}

// derive enters the prefix of each key. One that is a byte short is entered before every byte.
func (m byPrefixes) derive() {
	for p := range m.Patterns {
		var w window
		length := copy(w[:8], m.keyOf(p))
		for x := 0; x == 0 || x < 256 && (length == 1 || length == 3); x++ {
			w[length] = byte(x)
			switch two, four, eight := prefixSlots(m.Case.BlurASCII(w.word(0))); {
			case length <= 2:
				m.PrefixTable[two] = 1
			case length < 8:
				m.PrefixTable[four] = 1
			default:
				m.PrefixTable[eight] = 1
			}
		}
	}
}
