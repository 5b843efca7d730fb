package search

import (
	"encoding/binary"

	"github.com/kmpgen/kmpgen/internal/plan"
)

// fitsAt reports whether the only pattern matches at b[i], where its key stands.
func (m *Machine) fitsAt(b []byte, i int) bool {
	return (!m.Case.Unicode || m.Case.SameText(b[i:i+m.MinKeyLen], m.Patterns[0].Text)) && (!m.WholeWords || isWord(b, i, i+m.MinKeyLen))
}

// fits reports whether pattern p, whose key the automaton has found, matches at b[at].
func (m *Machine) fits(c *cursor, b []byte, at, p int) bool {
	e := &m.Patterns[p]
	return (!m.Compares || m.hasText(b[at:at+len(e.Text)], e)) && (!m.Conditions || m.holds(c, b, at, at+len(e.Text), e))
}

// hasText reports whether b is the text of e, given that the automaton has found its key there.
func (m *Machine) hasText(b []byte, e *plan.Entry) bool {
	if m.Masks && e.Mask != "" {
		return m.fitsMask(b, e.Text, e.Mask)
	}
	if m.Exacts && e.Exact {
		return string(b) == e.Text
	}
	return !m.Case.Unicode || m.Case.SameText(b, e.Text)
}

// holds reports whether the conditions of e hold for a match in b[at:end].
func (m *Machine) holds(c *cursor, b []byte, at, end int, e *plan.Entry) bool {
	return (!m.Offsets || !m.Anchored && !e.Anchored || c.base+int64(at) == e.Offset) &&
		(!m.Neighbours || !m.joinsBefore(b[:at], e) && !m.joinsAfter(b[end:], e))
}

// fitsMask reports whether text starts with b, in the bits of mask.
func (m *Machine) fitsMask(b []byte, text, mask string) bool {
	i := 0
	for ; i+8 <= len(b); i += 8 {
		if (binary.LittleEndian.Uint64(b[i:])^binary.LittleEndian.Uint64(m.view(text[i:i+8])))&binary.LittleEndian.Uint64(m.view(mask[i:i+8])) != 0 {
			return false
		}
	}
	for ; i < len(b); i++ {
		if (b[i]^text[i])&mask[i] != 0 {
			return false
		}
	}
	if m.FoldsNibble {
		// The mask D0 leaves out the case bit, but only a letter has another case.
		for i, x := range b {
			if mask[i] == 0xD0 && (x^text[i])&0x20 != 0 && (x|0x20 < 'a' || x|0x20 > 'z') {
				return false
			}
		}
	}
	if m.Case.Unicode {
		// The mask C0 stands for a letter outside ASCII.
		for i, r := range text {
			if i < len(b) && mask[i] == 0xC0 && !m.Case.SameLetter(b[i:], r) {
				return false
			}
		}
	}
	return true
}
