package search

// skip returns the first offset from i on that passes a prefilter and the sieve, or -1. When the candidates of a
// prefilter cost more than the prefilter saves, the search falls back to the next prefilter for a while.
func (m manyKeys) skip(c *cursor, b []byte, i int) int {
	for end := m.filterEnd(c, b); i < end; {
		limit := m.Chain.Limit(&c.chain, i, end)
		if c.queue.Pending() {
			at, rejected := m.Sieve.Sift(&c.queue, b, i, end)
			if at >= 0 {
				c.chain.Spend(m.WalkCost)
				m.noteFalsePositives(c, at, rejected)
				return at
			}
			i = max(i, c.queue.Scanned())
			m.noteFalsePositives(c, i, rejected)
		} else if i < c.queue.Scanned() {
			i = c.queue.Scanned()
		} else if c.chain.Rank() == m.ByAutomaton {
			c.until = limit
			return i
		} else if m.batches(c.chain.Rank()) {
			if !m.fillQueue(c.chain.Rank(), &c.queue, b, i, limit) {
				c.chain.FallBack()
			}
		} else if i = m.nextCandidate(c.chain.Rank(), b, i, limit); i >= 0 {
			c.queue.Put(0, i, 1) // The sieve takes its candidates from the queue.
			c.queue.Filled(1, i+1)
		} else {
			i = limit
		}
	}
	return -1
}
