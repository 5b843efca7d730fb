package search

import (
	"unsafe"

	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// Replace appends b to dst, with each successive leftmost match replaced by what
// with returns for its pattern. The two slices must not overlap.
func (m *Machine) Replace(dst, b []byte, with func(Pattern) string) []byte {
	done := m.successive(b, func(from, at, _ int, p Pattern) { dst = append(append(m.room(dst, b), b[from:at]...), with(p)...) })
	return append(dst, b[done:]...)
}

// ReplaceFunc appends b to dst, but for each successive leftmost match has with append
// something in its place. The two slices must not overlap, and with must not change the match.
func (m *Machine) ReplaceFunc(dst, b []byte, with func(dst, match []byte, p Pattern) []byte) []byte {
	done := m.successive(b, func(from, at, end int, p Pattern) {
		dst = with(append(m.room(dst, b), b[from:at]...), b[at:end:end], p)
	})
	return append(dst, b[done:]...)
}

// ReplaceString returns s with each successive leftmost match replaced by what with
// returns for its pattern. If nothing matches, it returns s itself.
func (m *Machine) ReplaceString(s string, with func(Pattern) string) string {
	return m.ReplaceStringFunc(s, func(_ string, p Pattern) string { return with(p) })
}

// ReplaceStringFunc returns s with each successive leftmost match replaced by what with
// returns for its text and its pattern. If nothing matches, it returns s itself.
func (m *Machine) ReplaceStringFunc(s string, with func(match string, p Pattern) string) string {
	var dst []byte
	done := m.successive(verify.View(s), func(from, at, end int, p Pattern) {
		dst = append(append(m.room(dst, verify.View(s)), s[from:at]...), with(s[at:end], p)...)
	})
	return m.finish(dst, s, done)
}

// successive calls found with each successive leftmost match b[at:end], and with the end
// of the one before it. It returns the end of the last, or 0.
func (m *Machine) successive(b []byte, found func(from, at, end int, p Pattern)) (done int) {
	if m.Direct && len(b) < m.MinChainInput && !m.Contains(b) {
		return 0 // most lines end here, with no cursor to set up
	}
	c := &cursor{}
	for at, end, p := m.leftmost(c, b, 0); at >= 0; at, end, p = m.leftmost(c, b, end) {
		found(done, at, end, p)
		done = end
	}
	return done
}

// Redact appends b to dst without any byte of any occurrence. Occurrences that overlap
// become one mask, and those that only touch get one each. The two slices must not overlap.
func (m *Machine) Redact(dst, b []byte, mask string) []byte {
	dst, done := m.appendRedacted(dst, b, mask)
	return append(dst, b[done:]...)
}

// RedactString returns s without any byte of any occurrence. Occurrences that overlap become
// one mask, and those that only touch get one each. If nothing matches, it returns s itself.
func (m *Machine) RedactString(s, mask string) string {
	dst, done := m.appendRedacted(nil, verify.View(s), mask)
	return m.finish(dst, s, done)
}

// appendRedacted appends b to dst with its occurrences masked, up to the end of the last of
// them, and returns where that is.
func (m *Machine) appendRedacted(dst, b []byte, mask string) (_ []byte, done int) {
	if m.Direct && len(b) < m.MinChainInput && !m.Contains(b) {
		return dst, 0 // most lines end here, with no cursor to set up
	}
	m.occurrences(&cursor{}, b, 0, func(at, end int) bool {
		if at >= done {
			dst = append(append(m.room(dst, b), b[done:at]...), mask...)
		}
		done = max(done, end)
		return true
	})
	return dst, done
}

// occurrences calls found with the longest occurrence at each offset from i on that has one,
// in order, until it returns false.
func (m *Machine) occurrences(c *cursor, b []byte, i int, found func(at, end int) bool) {
	if m.Single && !m.Direct {
		m.feed(c, b, func(at int, _ Pattern) bool { return at < i || found(at, at+m.MinKeyLen) })
	} else {
		if m.First {
			c.longest = true
		}
		for at, end, _ := m.leftmost(c, b, i); at >= 0 && found(at, end); {
			at, end, _ = m.leftmost(c, b, at+1)
		}
	}
}

// room returns dst, or if that is nil, a slice that should hold b once it is rewritten.
func (m *Machine) room(dst, b []byte) []byte {
	if dst == nil {
		return make([]byte, 0, len(b)+len(b)/8+16)
	}
	return dst
}

// finish returns s rewritten, given what s[:done] has become. Nothing else refers to dst.
func (m *Machine) finish(dst []byte, s string, done int) string {
	if done == 0 {
		return s
	}
	dst = append(dst, s[done:]...)
	return unsafe.String(unsafe.SliceData(dst), len(dst))
}
