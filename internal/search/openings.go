package search

import (
	"slices"
	"sort"
)

// An opening is the first few fixed bytes of a pattern.
type opening struct {
	bytes         string
	entry, offset int // which pattern has them, and where
}

// firstOpening is undecided for many patterns. It tries only those whose opening is there.
func (m *Machine) firstOpening(c *cursor, b []byte, i, below int) int {
	start := len(b)
	if m.Blind {
		// The input may end before the opening does.
		for at := max(i, len(b)-m.Blindness); at < start; at++ {
			for _, n := range m.Blinds {
				if m.mayGoOn(c, b, at, int(n), below) {
					start = at
					break
				}
			}
		}
	}
	for at := i; at < len(b) && (at < start || m.Blind && at < start+m.Blindness); at++ {
		for ; at+2 < len(b); at++ {
			if w := b[at : at+3 : at+3]; m.OpeningBits[m.openingSlot(w[0], w[1])]>>(w[2]%16)&1 != 0 {
				break
			}
		}
		if at+2 == len(b) && m.OpeningBits[m.openingSlot(b[at], b[at+1])] == 0 || at+1 == len(b) && !m.Opens[b[at]] {
			continue
		}
		// Narrow the openings down, a byte at a time. One that is complete comes first.
		left := m.ByOpening[:]
		for n := 0; len(left) > 0; n++ {
			for ; len(left) > 0 && (len(left[0].bytes) == n || at+n == len(b)); left = left[1:] {
				if from := at - left[0].offset; i <= from && from < start && m.mayGoOn(c, b, from, left[0].entry, below) {
					if start = from; !m.Blind {
						return start
					}
				}
			}
			if len(left) > 0 {
				class := m.Class[b[at+n]]
				left = left[sort.Search(len(left), func(j int) bool { return m.Class[left[j].bytes[n]] >= class }):]
				left = left[:sort.Search(len(left), func(j int) bool { return m.Class[left[j].bytes[n]] > class })]
			}
		}
	}
	return start
}

// openingSlot hashes the first two bytes of an opening.
func (m *Machine) openingSlot(x, y byte) uint {
	return (uint(x) | uint(y)<<8) * 0x9e37 >> 6 % uint(len(m.OpeningBits))
}

// deriveOpenings sorts the patterns by their openings, and enters the first bytes of those.
func (m *Machine) deriveOpenings() {
	for n := range m.Patterns {
		e := &m.Patterns[n]
		o := opening{bytes: e.Text, entry: n}
		if m.Masks {
			mask := e.Mask
			if m.Pieced && e.From < e.To {
				o.bytes, mask = m.Pieces[e.From].Text, m.Pieces[e.From].Mask
			}
			o = m.narrow(o, mask)
		} else if m.Pieced && e.From < e.To {
			o.bytes = m.Pieces[e.From].Text
		}
		o.bytes = o.bytes[:min(len(o.bytes), 16)]
		m.ByOpening[n] = o
		m.enterOpening(o.bytes)
	}
	slices.SortFunc(m.ByOpening[:], func(x, y opening) int {
		for i := 0; i < len(x.bytes) && i < len(y.bytes); i++ {
			if order := int(m.Class[x.bytes[i]]) - int(m.Class[y.bytes[i]]); order != 0 {
				return order
			}
		}
		return len(x.bytes) - len(y.bytes)
	})
}

// narrow cuts an opening down to its first run of bytes that a mask fixes, but for their case.
func (m *Machine) narrow(o opening, mask string) opening {
	isFixed := func(i int) bool { return mask == "" || mask[i]|0x20 == 0xFF || m.Unicode && mask[i] == 0xC0 }
	for !isFixed(o.offset) {
		o.offset++
	}
	end := o.offset
	for end < len(o.bytes) && isFixed(end) {
		end++
	}
	o.bytes = o.bytes[o.offset:end]
	return o
}

// enterOpening sets the bits for every three bytes that an opening may start with.
func (m *Machine) enterOpening(text string) {
	var accepted [3][]byte
	var room [3][256]byte
	for i := range accepted {
		accepted[i] = room[i][:0]
		for x := 0; x < 256; x++ {
			if i >= len(text) || byte(x) == text[i] || m.Fold && m.Class[x] == m.Class[text[i]] {
				accepted[i] = append(accepted[i], byte(x))
			}
		}
	}
	var third uint16
	for _, z := range accepted[2] {
		third |= 1 << (z % 16)
	}
	for _, x := range accepted[0] {
		m.Opens[x] = true
		for _, y := range accepted[1] {
			m.OpeningBits[m.openingSlot(x, y)] |= third
		}
	}
}
