package set

// inOrder yields matches by start and then by number, until yield returns false. If they may overlap, each expression
// goes on after its own last match. Otherwise all go on after the last match of any.
//
// The cursors form a heap, and only the earliest is moved. A DFA thus runs only when its match could be the next.
func (m *Machine) inOrder(b []byte, mayOverlap bool, yield func(Match) bool) {
	if m.isRuledOut(b) {
		return
	}
	s := m.acquire()
	if m.Lazy {
		defer m.release(s)
	}
	var shared cursor // This has the start and the previous match for all expressions, unless they may overlap.
	for m.nextWindow(s, b) {
		if m.Several && m.HasLiterals && s.window.end <= len(b) {
			// A match may start in this window, and have its literal in a later one.
			for e := range m.Expressions {
				s.addHit(int32(e), s.window.end)
			}
		}
		heap := s.active[:s.activeCount]
		if m.Several {
			for i := len(heap)/2 - 1; i >= 0; i-- {
				s.siftDown(heap, i)
			}
		}
		for len(heap) > 0 && s.cursors[heap[0]].start < s.window.end {
			e := heap[0]
			c := &s.cursors[e]
			if m.Several && c.start < shared.start {
				c.start = shared.start
				c.hasMatch = false
			} else if c.hasMatch {
				history := c
				if m.Several && !mayOverlap {
					history = &shared
				}
				found := Match{Start: c.start, End: c.end, Pattern: Pattern(e)}
				c.hasMatch = false
				if m.passMatch(history, b, found) && !yield(found) {
					return
				}
			} else if c.until > c.start {
				m.findEnd(s, b, e, false)
				if c.hasMatch {
					c.start = m.findStart(s, b, e)
				}
			} else if !m.nextCandidate(s, b, e) {
				last := len(heap) - 1
				heap[0], heap[last] = heap[last], heap[0]
				heap = heap[:last]
			}
			if m.Several {
				s.siftDown(heap, 0)
			}
		}
	}
}

// passMatch moves a cursor past a match, and reports whether that match counts.
func (m *Machine) passMatch(c *cursor, b []byte, found Match) bool {
	c.start = found.End
	if m.HasEmpty {
		// As in package regexp, an empty match right after another match does not count.
		touches := c.previous == found.End+1
		c.previous = found.End + 1
		if found.Start == found.End {
			c.start = afterEmpty(b, found.End)
			return !touches
		}
	}
	return true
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
