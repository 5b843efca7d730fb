package search

// skip returns the first place from i on that passes a filter and the sieve, or -1. A filter whose
// candidates cost more than it saves gives way to the next, until the first is tried again.
func (m manyKeys) skip(c *cursor, b []byte, i int) int {
	for end := m.lastPlace(c, b); i < end; {
		if limit := m.Ladder.Limit(&c.ladder, i, end); c.queue.Pending() {
			at, rejected := m.Sieve.Sift(&c.queue, b, i, end)
			if at >= 0 {
				c.ladder.Spend(m.WalkCost)
				m.penalize(c, at, rejected)
				return at
			}
			i = max(i, c.queue.Scanned())
			m.penalize(c, i, rejected)
		} else if i < c.queue.Scanned() {
			i = c.queue.Scanned()
		} else if c.ladder.Rank() == m.ByAutomaton {
			c.until = limit
			return i
		} else if m.batches(c.ladder.Rank()) {
			if !m.fillQueue(c.ladder.Rank(), &c.queue, b, i, limit) {
				c.ladder.GiveWay()
			}
		} else if i = m.nextCandidate(c.ladder.Rank(), b, i, limit); i >= 0 {
			c.queue.Put(0, i, 1) // for the sieve
			c.queue.Filled(1, i+1)
		} else {
			i = limit
		}
	}
	return -1
}
