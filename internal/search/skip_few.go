package search

// skip returns the first offset from i on where a key may start, or -1. A prefilter whose candidates
// cost more than it saves falls back to the next, until the first is tried again.
func (m fewKeys) skip(c *cursor, b []byte, i int) int {
	for end := m.filterEnd(c, b); i < end; {
		limit := m.Chain.Limit(&c.chain, i, end)
		if m.Queued && c.queue.Pending() {
			at := c.queue.Pop()
			if at < i || at >= end {
				continue
			}
			i = at
		} else if m.Queued && i < c.queue.Scanned() {
			i = c.queue.Scanned()
			continue
		} else if m.batches(c.chain.Rank()) {
			if !m.fillQueue(c.chain.Rank(), &c.queue, b, i, limit) {
				c.chain.FallBack()
			}
			continue
		} else if c.chain.Rank() == m.ByAutomaton {
			c.until = limit
			return i
		} else if i = m.nextCandidate(c.chain.Rank(), b, i, limit); i < 0 {
			i = limit
			continue
		}
		m.noteFalsePositives(c, i, 1)
		if len(b)-i < m.Lookahead {
			c.until = len(b) // no prefilter can tell much of the last few offsets
		}
		return i
	}
	return -1
}
