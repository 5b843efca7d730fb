package search

// leftmost returns the start, the end and the pattern of the leftmost match in
// b[from:]. Its start is -1 if there is none.
func (m masked) leftmost(c *cursor, b []byte, from int) (int, int, Pattern) {
	if m.Verify.Anchored {
		b = m.reachable(c, b)
	}
	m.rewind(c, from) // the last call went past its match
	best, limit := hit{len(b), -1, -1}, len(b)
	var far int
	if m.Far {
		far = len(b) // the start of the first match with a far key
	}
	for i, s := from, 0; i < limit; {
		i, s = m.advance(c, b[:limit], i, s)
		m.around(c, b, i, s, func(start, end, p int) {
			h := hit{start, end, p}
			if m.Far && h.start >= from && i-h.start > m.Near {
				far = min(far, h.start)
			}
			if h.start >= from && m.beats(c, h, best) {
				// Read on for as long as a key may belong to a match that starts here or earlier.
				best, limit = h, h.start+min(len(b)-h.start, m.Near)
				if m.Far && h.start >= c.clear {
					limit = h.start + min(len(b)-h.start, 2*m.Furthest) // which also spares the next calls from doing so
				}
			}
		})
	}
	if best.end < 0 {
		return -1, -1, -1
	}
	if m.Far && best.start >= c.clear {
		c.clear = min(far, best.start+m.Furthest)
	}
	return best.start, best.end, Pattern(best.pattern)
}

// feed reports the matches in b, and returns false as soon as found does.
//
// Keys do not end in the order that their patterns do, so a match waits until the search has
// passed its end. If too many wait, the last are dropped, and another round finds them again.
func (m masked) feed(c *cursor, b []byte, found func(int, Pattern) bool) bool {
	if m.Verify.Anchored {
		b = m.reachable(c, b)
	}
	var waiting [48]hit // the next to report stands last
	for from, last := 0, (hit{}); ; {
		m.rewind(c, from)
		n, horizon, resume := 0, hit{0, len(b) + 1, 0}, len(b) // the matches from horizon on are left to the next round
		for i, s := from, 0; i < min(horizon.end, len(b)) || n > 0; {
			if limit := min(horizon.end, len(b)); i < limit {
				i, s = m.advance(c, b[:limit], i, s)
			} else {
				i, s = len(b)+1, 0
			}
			for ; n > 0 && waiting[n-1].end < i; n-- {
				if last = waiting[n-1]; !found(last.start, Pattern(last.pattern)) {
					return false
				}
			}
			m.around(c, b, i, s, func(start, end, p int) {
				h := hit{start, end, p}
				if !last.before(h) {
					return
				}
				if n == len(waiting) {
					horizon, resume, n = waiting[0], min(resume, waiting[0].start), copy(waiting[:], waiting[1:])
				} else if horizon.end-h.end > 4096+m.Longest {
					horizon = hit{0, h.end + 4096 + m.Longest, 0} // do not keep the caller waiting long
				}
				if !h.before(horizon) {
					resume = min(resume, h.start)
					return
				}
				j := n
				for n++; j > 0 && waiting[j-1].before(h); j-- {
					waiting[j] = waiting[j-1]
				}
				waiting[j] = h
			})
		}
		if horizon.end > len(b) {
			return true
		}
		from = max(min(resume, horizon.end-m.LongestKey), 0)
	}
}

// around calls found with each match whose key ends at b[:i], where the automaton is in state s.
func (m *Machine) around(c *cursor, b []byte, i, s int, found func(start, end, p int)) {
	for n := m.DFA.FirstEnding(s); n >= 0; n = m.DFA.NextEnding(n) {
		e := &m.Verify.Patterns[n]
		at, end := i+e.Trail-len(e.Text), i+e.Trail
		if !m.Verify.HasPieces {
			if at >= 0 && end <= len(b) && m.Verify.Fits(c.base, b, at, n) {
				found(at, end, n)
			}
		} else if at >= 0 && end <= len(b) && (!m.Verify.Compares || m.Verify.HasText(b[at:end], e)) {
			m.Verify.Complete(c.base, b, at, e, found)
		}
	}
}
