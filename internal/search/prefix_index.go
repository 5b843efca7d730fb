package search

import (
	"slices"
	"sort"

	"github.com/kmpgen/kmpgen/internal/search/fold"
	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// An opening is the first few fixed bytes of a pattern.
type patternPrefix struct {
	bytes         string
	entry, offset int // which pattern has them, and where
}

// firstUndecidedPrefix is undecided for many patterns. It tries only those whose opening is there.
func (m *Machine) firstUndecidedPrefix(c *cursor, b []byte, i, below int) int {
	start := len(b)
	if m.HasWildStarts {
		// The input may end before the opening does.
		for at := max(i, len(b)-m.MaxWildStart); at < start; at++ {
			for _, n := range m.WildStarters {
				if m.Verify.MayGoOn(c.base, b, at, int(n), below) {
					start = at
					break
				}
			}
		}
	}
	for at := i; at < len(b) && (at < start || m.HasWildStarts && at < start+m.MaxWildStart); at++ {
		at += m.nextPrefix(b[at:])
		if m.PrefixBytes[b[at]]&1 == 0 || at+1 < len(b) && m.PrefixBytes[b[at+1]]&2 == 0 {
			continue
		}
		// Narrow the openings down, a byte at a time. One that is complete comes first.
		left := m.ByPrefix[:]
		for n := 0; len(left) > 0; n++ {
			for ; len(left) > 0 && (len(left[0].bytes) == n || at+n == len(b)); left = left[1:] {
				if from := at - left[0].offset; i <= from && from < start && m.Verify.MayGoOn(c.base, b, from, left[0].entry, below) {
					if start = from; !m.HasWildStarts {
						return start
					}
				}
			}
			if len(left) > 0 {
				class := m.DFA.Class[b[at+n]]
				left = left[sort.Search(len(left), func(j int) bool { return m.DFA.Class[left[j].bytes[n]] >= class }):]
				left = left[:sort.Search(len(left), func(j int) bool { return m.DFA.Class[left[j].bytes[n]] > class })]
			}
		}
	}
	return start
}

// nextPrefix returns the first offset in b where an opening may start, as far as three bytes tell.
// If there is none, it returns the first offset that has fewer after it.
func (m *Machine) nextPrefix(b []byte) int {
	table, pair := (*[1 << 14]uint32)(m.PrefixBits[:]), uint(0)
	for i, z := range b {
		if table[pair]&(1<<(z%32)) != 0 && i >= 2 && table[roll(uint(z), b[i-1])]&(1<<(b[i-2]%32)) != 0 {
			return i - 2
		}
		pair = roll(pair, z)
	}
	return max(len(b)-2, 0)
}

// roll returns 14 bits that depend only on x and on the byte that was rolled into h last.
func roll(h uint, x byte) uint { return h%128<<7 ^ uint(x) }

// derivePrefixIndex sorts the patterns by their openings, and enters the first bytes of those.
func (m *Machine) derivePrefixIndex() {
	for n := range m.Verify.Patterns {
		e := &m.Verify.Patterns[n]
		o := patternPrefix{bytes: e.Text, entry: n}
		if m.Verify.Masks {
			mask := e.Mask
			if m.Verify.HasPieces && e.From < e.To {
				o.bytes, mask = m.Verify.Pieces[e.From].Text, m.Verify.Pieces[e.From].Mask
			}
			o = m.narrow(o, mask)
		} else if m.Verify.HasPieces && e.From < e.To {
			o.bytes = m.Verify.Pieces[e.From].Text
		}
		o.bytes = o.bytes[:min(len(o.bytes), 16)]
		m.ByPrefix[n] = o
		m.enterPrefix(o.bytes)
	}
	slices.SortFunc(m.ByPrefix[:], func(x, y patternPrefix) int {
		for i := 0; i < len(x.bytes) && i < len(y.bytes); i++ {
			if order := int(m.DFA.Class[x.bytes[i]]) - int(m.DFA.Class[y.bytes[i]]); order != 0 {
				return order
			}
		}
		return len(x.bytes) - len(y.bytes)
	})
}

// narrow cuts an opening down to its first run of bytes that a mask fixes, but for their case.
func (m *Machine) narrow(o patternPrefix, mask string) patternPrefix {
	isFixed := func(i int) bool {
		return mask == "" || mask[i]|fold.CaseBit == 0xFF || m.Case.Unicode && mask[i] == verify.ScriptMask
	}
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

// enterPrefix sets the bits for every three bytes that an opening may start with.
func (m *Machine) enterPrefix(text string) {
	var accepted [3][]byte
	var room [3][256]byte
	var bits [3]uint32
	for i := range accepted {
		accepted[i] = room[i][:0]
		x, step := 0, 1
		if !m.Case.Unicode && i < len(text) {
			x, step = int(text[i]%32), 32 // the cases of a letter have the same low bits
		}
		for ; x < 256; x += step {
			if i >= len(text) || byte(x) == text[i] || m.Case.Folds && m.DFA.Class[x] == m.DFA.Class[text[i]] {
				accepted[i], bits[i], m.PrefixBytes[x] = append(accepted[i], byte(x)), bits[i]|1<<(x%32), m.PrefixBytes[x]|1<<i
			}
		}
	}
	for _, y := range accepted[1] {
		for _, x := range accepted[0] {
			m.PrefixBits[roll(uint(x), y)] |= bits[2]
		}
		for _, z := range accepted[2] {
			m.PrefixBits[roll(uint(z), y)] |= bits[0]
		}
	}
}
