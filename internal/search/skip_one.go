package search

// skip returns the first place from i on where the key stands, or -1. A filter whose false
// hits cost more than it saves gives way to the next, until the first is tried again.
func (m oneKey) skip(c *cursor, b []byte, i int) int {
	for end := len(b) - m.Span + 1; i < end; {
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
		if m.Chain && m.startsKey(b, i) && (!m.Checked || m.fitsAt(b, i)) || !m.Chain && i < c.until {
			return i
		}
		m.penalize(c, i, 1)
		if !m.Chain && m.startsKey(b, i) {
			return i
		}
		i++
	}
	return -1
}
