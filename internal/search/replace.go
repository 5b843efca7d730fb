package search

import (
	"unsafe"

	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// Replace appends b to dst, and replaces each successive match by the text that the function with returns for its
// pattern. The two slices must not overlap.
func (m *Machine) Replace(dst, b []byte, with func(Pattern) string) []byte {
	done := m.successive(b, func(from, at, _ int, p Pattern) {
		dst = append(m.room(dst, b), b[from:at]...)
		dst = append(dst, with(p)...)
	})
	return append(dst, b[done:]...)
}

// ReplaceFunc appends b to dst, except that the function with appends the replacement for each successive match.
// The two slices must not overlap, and the function must not change the match.
func (m *Machine) ReplaceFunc(dst, b []byte, with func(dst, match []byte, p Pattern) []byte) []byte {
	done := m.successive(b, func(from, at, end int, p Pattern) {
		dst = append(m.room(dst, b), b[from:at]...)
		dst = with(dst, b[at:end:end], p)
	})
	return append(dst, b[done:]...)
}

// ReplaceString replaces each successive match in s by the text that the function with returns for its pattern.
// If nothing matches, it returns s itself.
func (m *Machine) ReplaceString(s string, with func(Pattern) string) string {
	return m.ReplaceStringFunc(s, func(_ string, p Pattern) string { return with(p) })
}

// ReplaceStringFunc replaces each successive match in s by the text that the function with returns for the match and
// its pattern. If nothing matches, it returns s itself.
func (m *Machine) ReplaceStringFunc(s string, with func(match string, p Pattern) string) string {
	var dst []byte
	done := m.successive(verify.View(s), func(from, at, end int, p Pattern) {
		dst = append(m.room(dst, verify.View(s)), s[from:at]...)
		dst = append(dst, with(s[at:end], p)...)
	})
	return m.finish(dst, s, done)
}

// successive calls found with each successive match b[at:end], where from is the end of the match before.
// It returns the end of the last match, or 0.
func (m *Machine) successive(b []byte, found func(from, at, end int, p Pattern)) (done int) {
	if m.Direct && len(b) < m.MinChainInput && !m.Contains(b) {
		return 0 // Most lines end here, with no cursor to set up.
	}
	c := &cursor{}
	for at, end, p := m.leftmost(c, b, 0); at >= 0; at, end, p = m.leftmost(c, b, end) {
		found(done, at, end, p)
		done = end
	}
	return done
}

// Redact appends b to dst, with a mask instead of every occurrence. Occurrences that overlap become one mask, and
// occurrences that only touch get a mask each. The two slices must not overlap.
func (m *Machine) Redact(dst, b []byte, mask string) []byte {
	dst, done := m.appendRedacted(dst, b, mask)
	return append(dst, b[done:]...)
}

// RedactString is like Redact for a string. If nothing matches, it returns s itself.
func (m *Machine) RedactString(s, mask string) string {
	dst, done := m.appendRedacted(nil, verify.View(s), mask)
	return m.finish(dst, s, done)
}

// appendRedacted appends b[:done] to dst with its occurrences masked, where done is the end of the last occurrence.
func (m *Machine) appendRedacted(dst, b []byte, mask string) (_ []byte, done int) {
	if m.Direct && len(b) < m.MinChainInput && !m.Contains(b) {
		return dst, 0 // Most lines end here, with no cursor to set up.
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

// occurrences calls found with the longest occurrence at each offset from i on, in order, until found returns false.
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

// room returns dst. If dst is nil, it returns an empty slice that should be large enough for b once rewritten.
func (m *Machine) room(dst, b []byte) []byte {
	if dst == nil {
		return make([]byte, 0, len(b)+len(b)/8+16)
	}
	return dst
}

// finish returns all of s rewritten, where dst is the rewritten s[:done]. Nothing else may refer to dst.
func (m *Machine) finish(dst []byte, s string, done int) string {
	if done == 0 {
		return s
	}
	dst = append(dst, s[done:]...)
	return unsafe.String(unsafe.SliceData(dst), len(dst))
}
