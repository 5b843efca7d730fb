package search

// A cursor holds what one search has learned about its input. A filter skips ahead in that to a
// candidate, a place where a key may start: the bytes of a pattern that the search looks for.
type cursor struct {
	rank    int   // which filter is in use
	owed    int   // the place that it must reach to make up for its false hits
	retry   int   // where the first filter is tried again
	until   int   // the automaton runs on its own up to here
	queue   queue // the candidates that have been found in advance
	clear   int   // no match with a far key starts before this place
	longest bool  // the longest match wins, whatever its number
	open    bool  // the input is one piece of a stream
	state   int   // the automaton's state before this piece of a stream, and then after it
	base    int64 // the offset of the input in its stream
}

// again is what a filter returns if it has filled the queue, or cannot run and has given way.
const again = -2

// skip returns the first place from i on where a match may start, or -1. A filter whose false
// hits cost more than it saves gives way to the next, until the first is tried again.
func (m *Machine) skip(c *cursor, b []byte, i int) int {
	if !m.Ranked {
		if n := m.filter(c, b, i, len(b)); n >= 0 {
			return i + n
		}
		return -1
	}
	end := len(b) - m.Span + 1
	if !m.OneKey && !m.Checked && c.open {
		end = len(b) - m.Depth + 1 // a key that starts later may be cut short
	}
	for i < end {
		if i >= c.retry {
			c.rank, c.owed, c.retry = 0, i, i+min(end-i, m.Stretch)
		}
		if m.Sieved && c.queue.head < c.queue.count {
			at, rejected := m.sift(&c.queue, b, i, end)
			if at >= 0 {
				m.charge(c, at, rejected*m.Gaps[c.rank]+m.WalkGap)
				return at
			}
			i = max(i, c.queue.scanned)
			m.charge(c, i, rejected*m.Gaps[c.rank])
			continue
		} else if !m.Sieved && m.Queued && c.queue.head < c.queue.count {
			at := c.queue.pop()
			if at < i || at >= end {
				continue
			}
			i = at
		} else if m.Queued && i < c.queue.scanned {
			i = c.queue.scanned
			continue
		} else if n := m.filter(c, b, i, min(c.retry, end)); n >= 0 {
			i += n
		} else {
			if !m.Queued || n != again {
				i = min(c.retry, end)
			}
			continue
		}
		if !m.OneKey && !m.Sieved {
			if i >= c.until {
				m.charge(c, i, m.Gaps[c.rank])
			}
			return i
		}
		if m.Chain && m.startsKey(b, i) && (!m.Checked || m.fitsAt(b, i)) || !m.Chain && i < c.until {
			return i
		}
		if m.Sieved {
			c.queue.blocks[0] = block{i, 1}
			c.queue.filled(1, i+1)
		} else {
			m.charge(c, i, m.Gaps[c.rank])
			if !m.Chain && m.startsKey(b, i) {
				return i
			}
			i++
		}
	}
	return -1
}

// charge notes that the candidates up to i have cost as much as skipping so many bytes saves.
func (m *Machine) charge(c *cursor, i, cost int) {
	if c.owed += cost; c.owed-i > m.Grace*m.Gaps[c.rank] && (m.Chain || c.rank+1 < len(m.Gaps)) {
		c.rank, c.owed = c.rank+1, i
		if m.Queued {
			c.queue.head, c.queue.scanned = c.queue.count, 0 // the next filter is not to answer for these
		}
	}
}

// rewind forgets what the search has found in advance, so that it can go back to place i.
func (m *Machine) rewind(c *cursor, i int) {
	if m.Queued {
		c.queue.head, c.queue.count, c.queue.scanned, c.queue.fills = 0, 0, 0, 0
	}
	if m.Ranked {
		c.owed = min(c.owed, i)
	}
	c.until = i
}
