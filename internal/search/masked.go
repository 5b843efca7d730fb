package search

// leftmost returns the start, the end and the pattern of the leftmost match in b[from:]. The start is -1 if there
// is none. Keys do not come in the order in which their matches start, so the search reads on after a match for as
// long as a later key may belong to an earlier match.
func (m masked) leftmost(c *cursor, b []byte, from int) (int, int, Pattern) {
	if m.Verify.Anchored {
		b = m.reachable(c, b)
	}
	m.rewind(c, from) // The last call has read past its match.
	best := hit{len(b), -1, -1}
	limit := len(b)
	var firstFar int
	if m.Far {
		firstFar = len(b) // This becomes the start of the first match whose key is far from that start.
	}
	for i, s := from, 0; i < limit; {
		i, s = m.advance(c, b[:limit], i, s)
		m.around(c, b, i, s, func(start, end, p int) {
			if start < from {
				return
			}
			if m.Far && i-start > m.Near {
				firstFar = min(firstFar, start)
			}
			if h := (hit{start, end, p}); m.beats(c, h, best) {
				best = h
				limit = start + min(len(b)-start, m.Near)
				if m.Far && start >= c.clear {
					// Reading twice as far as a key can lie spares the next calls from doing the same.
					limit = start + min(len(b)-start, 2*m.Furthest)
				}
			}
		})
	}
	if best.end < 0 {
		return -1, -1, -1
	}
	if m.Far && best.start >= c.clear {
		c.clear = min(firstFar, best.start+m.Furthest)
	}
	return best.start, best.end, Pattern(best.pattern)
}

// feed calls found with each match in b, ordered by end. It returns false as soon as found does.
//
// Keys do not end in the order in which their matches do, so a match waits in a buffer until the search has passed
// its end. The matches that do not fit in the buffer are found again by a further round of the search.
func (m masked) feed(c *cursor, b []byte, found func(int, Pattern) bool) bool {
	if m.Verify.Anchored {
		b = m.reachable(c, b)
	}
	var buffer reorderBuffer
	for from := 0; ; {
		m.rewind(c, from)
		buffer.horizon = hit{end: len(b) + 1}
		buffer.resume = len(b)
		for i, s := from, 0; i < min(buffer.horizon.end, len(b)); {
			i, s = m.advance(c, b[:min(buffer.horizon.end, len(b))], i, s)
			if buffer.count > 0 && !buffer.release(i, found) {
				return false
			}
			m.around(c, b, i, s, func(start, end, p int) { buffer.add(hit{start, end, p}, 4096+m.Longest) })
		}
		if !buffer.release(len(b)+1, found) {
			return false
		}
		if buffer.horizon.end > len(b) {
			return true
		}
		from = max(min(buffer.resume, buffer.horizon.end-m.LongestKey), 0)
	}
}

// A reorderBuffer sorts the matches of one round by their ends, without allocating.
type reorderBuffer struct {
	waiting  [48]hit // The next match to report stands last.
	count    int     // This counts the matches that are waiting.
	reported hit     // This is the last match that was reported.
	horizon  hit     // This match and all after it are left to the next round.
	resume   int     // No match that was left to the next round starts before this offset.
}

// add takes a match, unless an earlier round has reported it. The round ends at most lookahead bytes after the match,
// so that the caller is not kept waiting.
func (r *reorderBuffer) add(h hit, lookahead int) {
	if !r.reported.before(h) {
		return
	}
	if r.count == len(r.waiting) {
		// The buffer is full, so its latest match is left to the next round.
		r.horizon = r.waiting[0]
		r.resume = min(r.resume, r.horizon.start)
		r.count = copy(r.waiting[:], r.waiting[1:])
	} else if r.horizon.end-h.end > lookahead {
		r.horizon = hit{end: h.end + lookahead}
	}
	if !h.before(r.horizon) {
		r.resume = min(r.resume, h.start)
		return
	}
	j := r.count
	for ; j > 0 && r.waiting[j-1].before(h); j-- {
		r.waiting[j] = r.waiting[j-1]
	}
	r.waiting[j] = h
	r.count++
}

// release calls found with the waiting matches that end before offset i. It returns false as soon as found does.
func (r *reorderBuffer) release(i int, found func(int, Pattern) bool) bool {
	for ; r.count > 0 && r.waiting[r.count-1].end < i; r.count-- {
		r.reported = r.waiting[r.count-1]
		if !found(r.reported.start, Pattern(r.reported.pattern)) {
			return false
		}
	}
	return true
}

// around calls found with each match whose key ends at offset i, where the automaton is in state s.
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
