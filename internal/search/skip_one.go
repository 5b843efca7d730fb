package search

// skip returns the first place from i on where the key stands, or -1. A filter whose false
// hits cost more than it saves gives way to the next, until the first is tried again.
func (m oneKey) skip(c *cursor, b []byte, i int) int {
	for end := len(b) - m.MinKeyLen + 1; i < end; {
		limit := m.Ladder.Limit(&c.ladder, i, end)
		if m.Queued && c.queue.Pending() {
			at := c.queue.Pop()
			if at < i || at >= end {
				continue
			}
			i = at
		} else if m.Queued && i < c.queue.Scanned() {
			i = c.queue.Scanned()
			continue
		} else if m.batches(c.ladder.Rank()) {
			if !m.fillQueue(c.ladder.Rank(), &c.queue, b, i, limit) {
				c.ladder.GiveWay()
			}
			continue
		} else if !m.Chain && c.ladder.Rank() == m.ByAutomaton {
			c.until = limit
			return i
		} else if i = m.nextCandidate(c.ladder.Rank(), b, i, limit); i < 0 {
			i = limit
			continue
		}
		if m.Chain && m.Only.StartsKey(b, i) && (!m.Verify.Checked || m.Verify.FitsOnly(b, i, i+m.MinKeyLen)) {
			return i
		}
		m.penalize(c, i, 1)
		if !m.Chain && m.Only.StartsKey(b, i) {
			return i
		}
		i++
	}
	return -1
}

// findByAutomaton returns the first place from i up to end where the automaton reads the start of
// the key, or -1. It is the last resort, and takes the same time on any input.
func (m *Machine) findByAutomaton(b []byte, i, end int) int {
	s := 0
	for n, x := range b[i : end+len(m.Only.Head)-1] {
		if s = m.DFA.Step(s, x); s == len(m.Only.Head) {
			return i + n + 1 - s
		}
	}
	return -1
}
