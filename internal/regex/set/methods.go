package set

import (
	"iter"
	"slices"
	"unsafe"
)

// Contains reports whether any expression matches in b.
func (m *Machine) Contains(b []byte) bool {
	if m.InLibrary {
		if m.hasShortcut(ofAlternation) {
			return m.containsByStrategy(b)
		}
	}
	if !m.Several {
		return m.containsOne(b)
	}
	return !m.isRuledOut(b) && m.containsMatch(b)
}

// containsMatch runs the DFAs until one of them has a match.
func (m *Machine) containsMatch(b []byte) bool {
	s := m.acquire()
	if m.Lazy {
		defer m.release(s)
	}
	for m.nextWindow(s, b) {
		for _, e := range s.active[:s.activeCount] {
			if m.matchesBy(s, b, e, true) {
				return true
			}
		}
	}
	return false
}

// Find returns the leftmost match in b. Of the expressions that match there, the first wins.
func (m *Machine) Find(b []byte) (match Match, ok bool) {
	if m.InLibrary {
		if m.hasShortcut(ofAlternation) {
			return m.findByStrategy(b)
		}
	}
	if !m.Several {
		return m.findOne(b)
	}
	m.inOrder(b, ofAlternation, func(found Match) bool {
		match, ok = found, true
		return false
	})
	return match, ok
}

// All yields successive matches that do not overlap, as package regexp would for the alternation of the expressions.
func (m *Machine) All(b []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { m.inOrder(b, ofAlternation, yield) }
}

// Count returns the number of successive matches that do not overlap.
func (m *Machine) Count(b []byte) int {
	n := 0
	m.inOrder(b, ofAlternation, func(Match) bool {
		n++
		return true
	})
	return n
}

// Each yields the successive matches of each expression by itself, ordered by start and then by number.
func (m *Machine) Each(b []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { m.inOrder(b, ofEach, yield) }
}

// Which appends the number of each expression that matches in b to dst, in ascending order.
func (m *Machine) Which(dst []Pattern, b []byte) []Pattern {
	if !m.Several {
		if m.containsOne(b) {
			return append(dst, 0)
		}
		return dst
	}
	if m.isRuledOut(b) {
		return dst
	}
	s := m.acquire()
	if m.Lazy {
		defer m.release(s)
	}
	first := len(dst)
	for len(dst)-first < len(m.Expressions) && m.nextWindow(s, b) {
		for _, e := range s.active[:s.activeCount] {
			if !s.runners[e].hasMatch && m.matchesBy(s, b, e, true) {
				dst = append(dst, Pattern(e))
			}
		}
	}
	slices.Sort(dst[first:])
	return dst
}

// First returns the first match of the lowest-numbered expression that has a match in b.
func (m *Machine) First(b []byte) (Match, bool) {
	if !m.Several {
		return m.findOne(b)
	}
	if m.isRuledOut(b) {
		return Match{}, false
	}
	s := m.acquire()
	if m.Lazy {
		defer m.release(s)
	}
	best := int32(len(m.Expressions))
	for best > 0 && m.nextWindow(s, b) {
		slices.Sort(s.active[:s.activeCount])
		for _, e := range s.active[:s.activeCount] {
			if e < best && m.matchesBy(s, b, e, false) {
				best = e
			}
		}
	}
	if int(best) == len(m.Expressions) {
		return Match{}, false
	}
	start := m.findStart(s, b, best)
	return Match{Start: start, End: s.runners[best].end, Pattern: Pattern(best)}, true
}

// ReplaceFunc appends b to dst, except that the function with appends the replacement for each successive match.
// The two slices must not overlap, and the function must not change the match.
func (m *Machine) ReplaceFunc(dst, b []byte, with func(dst, match []byte, p Pattern) []byte) []byte {
	done := 0
	m.inOrder(b, ofAlternation, func(found Match) bool {
		dst = append(dst, b[done:found.Start]...)
		dst = with(dst, b[found.Start:found.End:found.End], found.Pattern)
		done = found.End
		return true
	})
	return append(dst, b[done:]...)
}

// ReplaceStringFunc replaces each successive match in s by the text that the function with returns for the match and
// its expression. If nothing matches, it returns s itself.
func (m *Machine) ReplaceStringFunc(s string, with func(match string, p Pattern) string) string {
	var dst []byte
	done := 0
	m.inOrder(viewOf(s), ofAlternation, func(found Match) bool {
		dst = append(dst, s[done:found.Start]...)
		dst = append(dst, with(s[found.Start:found.End], found.Pattern)...)
		done = found.End
		return true
	})
	return joined(dst, s[done:])
}

// ContainsString is like Contains for a string.
func (m *Machine) ContainsString(s string) bool { return m.Contains(viewOf(s)) }

// FindString is like Find for a string.
func (m *Machine) FindString(s string) (Match, bool) { return m.Find(viewOf(s)) }

// AllString is like All for a string.
func (m *Machine) AllString(s string) iter.Seq[Match] { return m.All(viewOf(s)) }

// CountString is like Count for a string.
func (m *Machine) CountString(s string) int { return m.Count(viewOf(s)) }

// EachString is like Each for a string.
func (m *Machine) EachString(s string) iter.Seq[Match] { return m.Each(viewOf(s)) }

// WhichString is like Which for a string.
func (m *Machine) WhichString(dst []Pattern, s string) []Pattern { return m.Which(dst, viewOf(s)) }

// FirstString is like First for a string.
func (m *Machine) FirstString(s string) (Match, bool) { return m.First(viewOf(s)) }

// viewOf returns the bytes of s without copying them. They must not be changed.
func viewOf(s string) []byte { return unsafe.Slice(unsafe.StringData(s), len(s)) }

// joined returns head and tail as one string. Nothing else may refer to head.
func joined(head []byte, tail string) string {
	if len(head) == 0 {
		return tail
	}
	head = append(head, tail...)
	return unsafe.String(unsafe.SliceData(head), len(head))
}
