package search

// skip returns the first place from i on that passes a filter and the sieve, or -1. A filter whose
// candidates cost more than it saves gives way to the next, until the first is tried again.
func (m manyKeys) skip(c *cursor, b []byte, i int) int {
	for end := m.lastPlace(c, b); i < end; {
		if limit := m.Ladder.Limit(&c.ladder, i, end); c.queue.Pending() {
			at, rejected := m.sift(&c.queue, b, i, end)
			if at >= 0 {
				c.ladder.Spend(m.WalkGap)
				m.penalize(c, at, rejected)
				return at
			}
			i = max(i, c.queue.Scanned())
			m.penalize(c, i, rejected)
		} else if i < c.queue.Scanned() {
			i = c.queue.Scanned()
		} else if n := m.filter(c, b, i, limit); n >= 0 {
			if i += n; i < c.until {
				return i
			}
			c.queue.Put(0, i, 1)
			c.queue.Filled(1, i+1)
		} else if n != again {
			i = limit
		}
	}
	return -1
}
