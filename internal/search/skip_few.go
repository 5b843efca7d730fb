package search

// skip returns the first place from i on where a key may start, or -1. A filter whose candidates
// cost more than it saves gives way to the next, until the first is tried again.
func (m fewKeys) skip(c *cursor, b []byte, i int) int {
	for end := m.lastPlace(c, b); i < end; {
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
		} else if c.ladder.Rank() == m.ByAutomaton {
			c.until = limit
			return i
		} else if i = m.nextCandidate(c.ladder.Rank(), b, i, limit); i < 0 {
			i = limit
			continue
		}
		m.penalize(c, i, 1)
		if len(b)-i < m.Lookahead {
			c.until = len(b) // no filter can tell much of the last few places
		}
		return i
	}
	return -1
}
