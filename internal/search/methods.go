package search

import (
	"bytes"
	"iter"

	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// Index returns the start of the leftmost match in b, or -1.
func (m *Machine) Index(b []byte) int {
	if m.Direct {
		return shortLiteral{m}.Index(b)
	}
	at, _, _ := m.leftmost(&cursor{}, b, 0)
	return at
}

// Find returns the start and the pattern of the leftmost match in b, or -1 and -1.
func (m *Machine) Find(b []byte) (int, Pattern) {
	if m.Single {
		if at := m.Index(b); at >= 0 {
			return at, 0
		}
		return -1, -1
	}
	at, _, p := m.leftmost(&cursor{}, b, 0)
	return at, p
}

// Contains reports whether b holds a match.
func (m *Machine) Contains(b []byte) bool {
	if m.Direct {
		return shortLiteral{m}.Index(b) >= 0
	}
	if m.Single || m.Verify.Checked {
		return m.Index(b) >= 0
	}
	return m.containsKey(b)
}

// Count returns the number of successive matches that do not overlap.
func (m *Machine) Count(b []byte) int {
	if m.OneByte {
		// Assembly cannot be preempted, so bytes.Count gets the input a piece at a time.
		n := 0
		for ; len(b) > m.Chain.RetryEvery; b = b[m.Chain.RetryEvery:] {
			n += bytes.Count(b[:m.Chain.RetryEvery], verify.View(m.Only.Key))
		}
		return n + bytes.Count(b, verify.View(m.Only.Key))
	}
	c := &cursor{}
	n := 0
	for at, end, _ := m.leftmost(c, b, 0); at >= 0; at, end, _ = m.leftmost(c, b, end) {
		n++
	}
	return n
}

// All yields the start and the pattern of successive matches that do not overlap.
func (m *Machine) All(b []byte) iter.Seq2[int, Pattern] {
	return func(yield func(int, Pattern) bool) {
		c := &cursor{}
		for at, end, p := m.leftmost(c, b, 0); at >= 0 && yield(at, p); {
			at, end, p = m.leftmost(c, b, end)
		}
	}
}

// Overlapping yields every occurrence, ordered by end, then longest first, then by number.
func (m *Machine) Overlapping(b []byte) iter.Seq2[int, Pattern] {
	return func(yield func(int, Pattern) bool) { m.feed(&cursor{}, b, yield) }
}

// scatter calls found with every occurrence, in no particular order, until found returns false.
func (m *Machine) scatter(c *cursor, b []byte, found func(int, Pattern) bool) {
	if !m.Verify.Masked {
		m.feed(c, b, found)
	} else {
		if m.Verify.Anchored {
			b = m.reachable(c, b)
		}
		more := true
		for i, s := 0, 0; i < len(b) && more; {
			i, s = m.advance(c, b, i, s)
			m.around(c, b, i, s, func(start, _, p int) { more = more && found(start, Pattern(p)) })
		}
	}
}

// IndexString returns the start of the leftmost match in s, or -1.
func (m *Machine) IndexString(s string) int { return m.Index(verify.View(s)) }

// FindString returns the start and the pattern of the leftmost match in s, or -1 and -1.
func (m *Machine) FindString(s string) (int, Pattern) { return m.Find(verify.View(s)) }

// ContainsString reports whether s holds a match.
func (m *Machine) ContainsString(s string) bool { return m.Contains(verify.View(s)) }

// CountString returns the number of successive matches that do not overlap.
func (m *Machine) CountString(s string) int { return m.Count(verify.View(s)) }

// AllString yields the start and the pattern of successive matches that do not overlap.
func (m *Machine) AllString(s string) iter.Seq2[int, Pattern] { return m.All(verify.View(s)) }

// OverlappingString yields every occurrence, ordered by end, then longest first, then by number.
func (m *Machine) OverlappingString(s string) iter.Seq2[int, Pattern] {
	return m.Overlapping(verify.View(s))
}
