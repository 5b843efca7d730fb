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
		} else if n := m.filter(c, b, i, limit); n >= 0 {
			i += n
		} else {
			if !m.Queued || n != again {
				i = limit
			}
			continue
		}
		if i >= c.until {
			m.penalize(c, i, 1)
		}
		if len(b)-i < m.Depth {
			c.until = len(b) // no filter can tell much of the last few places
		}
		return i
	}
	return -1
}
