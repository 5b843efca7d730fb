package set

// In an alternation, a match that starts earlier makes another expression's match void, and the bytes that the other
// DFA has read for its match are wasted. Package regexp never reads those bytes, since it runs all expressions
// together. This file keeps the waste in proportion.

// maxReread is how many bytes a DFA may read again for each match, with no contest.
const maxReread = 64

// findWithin runs the DFA of an expression for a match that starts before the offset cut. It reports false, and leaves
// the runner as it was, if the DFA would have to read past the offset limit.
func (m *Machine) findWithin(s *search, b []byte, e int32, cut, limit int) bool {
	c := &s.runners[e]
	d := m.forward(s, e)
	run := d.NewRun(b, c.start)
	if !d.Advance(b, &run, c.until, min(cut, limit), false) {
		passed := run.At
		if passed >= limit {
			return false
		}
		run.State = d.WithoutStarts(run.State)
		if !d.Advance(b, &run, passed, limit, false) {
			return false
		}
		if run.End < 0 {
			run.At = passed
		}
	}
	m.conclude(s, c, run)
	if c.hasMatch {
		c.start = m.findStart(s, b, e)
	}
	return true
}

// contest moves the runners on until the first match from some offset on is known, if the window has one.
//
// In each round a DFA may read twice as far as in the round before, and it looks only for a match that would beat the
// best so far. No DFA thus reads much further than the winner's, unless it has a match under way that might win.
func (m *Machine) contest(s *search, b []byte, from int) {
	best := int32(-1)
	for reach, isOpen := maxReread, true; isOpen; reach *= 2 {
		isOpen = false
		for _, e := range s.active[:s.activeCount] {
			c := &s.runners[e]
			if c.start < from {
				c.start = from
				c.hasMatch = false
			}
			if !m.challenge(s, b, e, best, reach) {
				isOpen = true
			}
			if c.hasMatch && (best < 0 || s.precedes(e, best)) {
				best = e
			}
		}
	}
}

// challenge looks for a match of expression e that precedes the match of expression best, which may be -1. It reports
// false if the DFA would have to read more than reach bytes to decide on some start.
func (m *Machine) challenge(s *search, b []byte, e, best int32, reach int) bool {
	c := &s.runners[e]
	cut := len(b) + 1
	if best >= 0 {
		cut = s.runners[best].start
		if e < best {
			cut++
		}
	}
	for !c.hasMatch && m.nextCandidate(s, b, e) && c.start < min(cut, s.window.end) {
		if !m.Expressions[e].IsLong {
			m.findWithin(s, b, e, len(b)+1, len(b)+1)
		} else if !m.findWithin(s, b, e, min(cut, c.start+reach/2), c.start+reach) {
			return false
		}
	}
	return true
}
