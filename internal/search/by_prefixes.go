package search

import "encoding/binary"

// byPrefixes is the filter for a large set that has both short keys and long ones.
type byPrefixes struct{ *Machine }

// next queues candidates from i up to end. At each place it asks whether a short key starts
// with the two bytes there, a longer one with the four, or a long one with the eight.
func (m byPrefixes) next(c *cursor, b []byte, i, end, arg int) int {
	q, count := &c.queue, 0
	for want := q.want(end - i); count < want && i < end; i += 64 {
		var mask uint64
		if len(b)-i >= len(segment{}) {
			mask = m.prefixesIn((*segment)(b[i:]), 64)
		} else {
			var padded segment
			mask = m.prefixesIn(&padded, min(copy(padded[:], b[i:]), 64))
		}
		if q.blocks[count] = (block{i, mask}); mask != 0 {
			count++
		}
	}
	q.filled(count, i)
	return again
}

// A segment is 64 places, and the bytes that follow the last.
type segment [64 + 7]byte

// prefixesIn has a bit for each of the first n places in s at which some key's prefix may stand.
func (m *Machine) prefixesIn(s *segment, n int) (mask uint64) {
	pairs, table, slots := (*[1 << 16]uint8)(m.PrefixPairs[:]), (*[1 << 19]uint8)(m.PrefixTable[:]), uint64(m.PrefixSlots-1)
	for i := uint(n - 1); i < 64; i-- {
		w := m.blurASCII(binary.LittleEndian.Uint64(s[i : i+8 : i+8]))
		four, eight := prefixHashes(w)
		mask = 2*mask + uint64(pairs[uint16(w)]|table[four&slots]|table[eight&slots])
	}
	return mask
}

// prefixHashes returns 19 bits each for the first four bytes of w, and for all eight.
func prefixHashes(w uint64) (four, eight uint64) {
	h := w * golden
	return h << 32 >> (64 - 19), h >> (64 - 19)
}

// derive enters the prefix of each key. One that is a byte short is entered before every byte.
func (m byPrefixes) derive() {
	for p := range m.Patterns {
		var w window
		length := copy(w[:8], m.keyOf(p))
		for x := 0; x == 0 || x < 256 && (length == 1 || length == 3); x++ {
			w[length] = byte(x)
			first := m.blurASCII(w.word(0))
			switch four, eight := prefixHashes(first); {
			case length <= 2:
				m.PrefixPairs[uint16(first)] = 1
			case length < 8:
				m.PrefixTable[four%uint64(m.PrefixSlots)] = 1
			default:
				m.PrefixTable[eight%uint64(m.PrefixSlots)] = 1
			}
		}
	}
}
