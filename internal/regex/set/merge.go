package set

import "unicode/utf8"

// inOrder yields matches by start and then by number, until yield returns false.
func (m *Machine) inOrder(b []byte, mayOverlap bool, yield func(Match) bool) {
	if m.isRuledOut(b) {
		return
	}
	s := m.acquire()
	if m.Lazy {
		defer m.release(s)
	}
	if m.Several {
		m.merge(s, b, mayOverlap, yield)
	} else {
		m.successive(s, b, yield)
	}
}

// successive yields the matches of the only expression.
func (m *Machine) successive(s *search, b []byte, yield func(Match) bool) {
	c := &s.cursors[0]
	for m.nextWindow(s, b) {
		for m.matchesBy(s, b, 0, false) {
			start := m.findStart(s, b, 0)
			found := Match{Start: start, End: c.end}
			c.hasMatch = false
			c.start = found.End
			if m.HasEmpty && !c.counts(b, found) {
				continue
			}
			if !yield(found) {
				return
			}
		}
	}
}

// merge yields the matches of several expressions. If those may overlap, each expression goes on after its own last
// match. Otherwise all go on after the last match of any.
//
// The cursors form a heap, and only the earliest is moved. A DFA thus runs only when its match could be the next.
func (m *Machine) merge(s *search, b []byte, mayOverlap bool, yield func(Match) bool) {
	var shared cursor // This has the start and the previous match for all expressions, unless they may overlap.
	for m.nextWindow(s, b) {
		if m.HasLiterals && s.window.end <= len(b) {
			// A match may start in this window, and have its literal in a later one.
			for e := range m.Expressions {
				s.addHit(int32(e), s.window.end)
			}
		}
		heap := s.active[:s.activeCount]
		for i := len(heap)/2 - 1; i >= 0; i-- {
			s.siftDown(heap, i)
		}
		for len(heap) > 0 && s.cursors[heap[0]].start < s.window.end {
			e := heap[0]
			c := &s.cursors[e]
			switch {
			case c.start < shared.start:
				c.start = shared.start
				c.hasMatch = false
			case c.hasMatch:
				history := &shared
				if mayOverlap {
					history = c
				}
				found := Match{Start: c.start, End: c.end, Pattern: Pattern(e)}
				c.hasMatch = false
				history.start = found.End
				if (!m.HasEmpty || history.counts(b, found)) && !yield(found) {
					return
				}
			case c.until > c.start:
				m.findEnd(s, b, e, false)
				if c.hasMatch {
					c.start = m.findStart(s, b, e)
				}
			case !m.nextCandidate(s, b, e):
				last := len(heap) - 1
				heap[0], heap[last] = heap[last], heap[0]
				heap = heap[:last]
			}
			s.siftDown(heap, 0)
		}
	}
}

// counts reports whether a match counts. As in package regexp, an empty match right after another match does not.
// After an empty match, the cursor moves on by a character.
func (c *cursor) counts(b []byte, found Match) bool {
	touches := c.previous == found.End+1
	c.previous = found.End + 1
	if found.Start < found.End {
		return true
	}
	_, size := utf8.DecodeRune(b[found.End:])
	c.start += max(size, 1)
	return !touches
}

// siftDown restores the order of a heap of expressions, after the cursor of element i has moved on.
func (s *search) siftDown(heap []int32, i int) {
	for child := 2*i + 1; child < len(heap); child = 2*i + 1 {
		if child+1 < len(heap) && s.precedes(heap[child+1], heap[child]) {
			child++
		}
		if !s.precedes(heap[child], heap[i]) {
			return
		}
		heap[i], heap[child] = heap[child], heap[i]
		i = child
	}
}

// precedes reports whether the cursor of expression e comes before that of expression f.
func (s *search) precedes(e, f int32) bool {
	return s.cursors[e].start < s.cursors[f].start || s.cursors[e].start == s.cursors[f].start && e < f
}
