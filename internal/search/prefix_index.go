package search

import (
	"slices"
	"sort"

	"github.com/kmpgen/kmpgen/internal/search/fold"
	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// A patternPrefix is the first few fixed bytes of a pattern. A stream looks patterns up by their prefixes, to learn
// which of its last bytes may be the start of a match.
type patternPrefix struct {
	bytes  string
	entry  int // This is the number of the pattern's entry.
	offset int // This counts the wildcards before the bytes.
}

// firstUndecidedPrefix does the work of undecided for many patterns. It tries only those whose prefix is present.
func (m *Machine) firstUndecidedPrefix(c *cursor, b []byte, i, below int) int {
	start := len(b)
	if m.HasWildStarts {
		// The input may end within the wildcards, before the prefix is reached.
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
		// Narrow the sorted prefixes down a byte at a time. A prefix that is complete comes first among them.
		left := m.ByPrefix[:]
		for n := 0; len(left) > 0; n++ {
			for ; len(left) > 0 && (len(left[0].bytes) == n || at+n == len(b)); left = left[1:] {
				from := at - left[0].offset
				if i <= from && from < start && m.Verify.MayGoOn(c.base, b, from, left[0].entry, below) {
					start = from
					if !m.HasWildStarts {
						return start
					}
				}
			}
			if len(left) > 0 {
				left = m.prefixesWith(left, n, b[at+n])
			}
		}
	}
	return start
}

// prefixesWith narrows some sorted prefixes to the ones whose byte n has the same class as x.
func (m *Machine) prefixesWith(all []patternPrefix, n int, x byte) []patternPrefix {
	class := m.DFA.Class[x]
	all = all[sort.Search(len(all), func(j int) bool { return m.DFA.Class[all[j].bytes[n]] >= class }):]
	return all[:sort.Search(len(all), func(j int) bool { return m.DFA.Class[all[j].bytes[n]] > class })]
}

// nextPrefix returns the first offset in b where a prefix may start, as far as three bytes tell. If there is no such
// offset, it returns the first that has fewer than three bytes left.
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

// roll returns a hash of 14 bits that depends only on x and on the last byte that was rolled into h.
func roll(h uint, x byte) uint { return h%128<<7 ^ uint(x) }

// derivePrefixIndex sorts the patterns by their prefixes, and enters the first bytes of each prefix in the tables.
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

// narrow shortens a prefix to its first run of bytes that are fixed under a mask, apart from their case.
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

// enterPrefix sets the bits for every three bytes that a prefix may start with.
func (m *Machine) enterPrefix(text string) {
	var room [3][256]byte
	var accepted [3][]byte // These bytes may stand at each offset.
	var bits [3]uint32     // The same bytes have a bit each here, modulo 32.
	for i := range accepted {
		accepted[i] = room[i][:0]
		x, step := 0, 1
		if !m.Case.Unicode && i < len(text) {
			x, step = int(text[i]%32), 32 // The cases of an ASCII letter have the same low bits.
		}
		for ; x < 256; x += step {
			if i >= len(text) || byte(x) == text[i] || m.Case.Folds && m.DFA.Class[x] == m.DFA.Class[text[i]] {
				accepted[i] = append(accepted[i], byte(x))
				bits[i] |= 1 << (x % 32)
				m.PrefixBytes[x] |= 1 << i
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
