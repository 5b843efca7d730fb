package search

// skip returns the first place from i on that passes a filter and the sieve, or -1. A filter whose
// candidates cost more than it saves gives way to the next, until the first is tried again.
func (m manyKeys) skip(c *cursor, b []byte, i int) int {
	for end := m.lastPlace(c, b); i < end; {
		if limit := m.limit(c, i, end); c.queue.head < c.queue.count {
			at, rejected := m.sift(&c.queue, b, i, end)
			if at >= 0 {
				m.charge(c, at, rejected*m.Gaps[c.rank]+m.WalkGap)
				return at
			}
			i = max(i, c.queue.scanned)
			m.charge(c, i, rejected*m.Gaps[c.rank])
		} else if i < c.queue.scanned {
			i = c.queue.scanned
		} else if n := m.filter(c, b, i, limit); n >= 0 {
			if i += n; i < c.until {
				return i
			}
			c.queue.blocks[0] = block{i, 1}
			c.queue.filled(1, i+1)
		} else if n != again {
			i = limit
		}
	}
	return -1
}
