package search

import "github.com/kmpgen/kmpgen/internal/batch"

// A cursor holds what one search has learned about its input. A filter skips ahead in that to a
// candidate, a place where a key may start: the bytes of a pattern that the search looks for.
type cursor struct {
	rank    int         // which filter is in use
	owed    int         // the place that it must reach to make up for its false hits
	retry   int         // where the first filter is tried again
	until   int         // the automaton runs on its own up to here
	queue   batch.Queue // the candidates that have been found in advance
	clear   int         // no match with a far key starts before this place
	longest bool        // the longest match wins, whatever its number
	open    bool        // the input is one piece of a stream
	state   int         // the automaton's state before this piece of a stream, and then after it
	base    int64       // the offset of the input in its stream
}

// again is what a filter returns if it has filled the queue, or cannot run and has given way.
const again = -2

// limit returns how far the filter in use is to look. If it is time to try the first filter again, that is the one.
func (m *Machine) limit(c *cursor, i, end int) int {
	if i >= c.retry {
		c.rank, c.owed, c.retry = 0, i, i+min(end-i, m.Stretch)
	}
	return min(c.retry, end)
}

// lastPlace returns the place after the last at which the filters of a set can tell a candidate.
func (m *Machine) lastPlace(c *cursor, b []byte) int {
	if !m.Checked && c.open {
		return len(b) - m.Depth + 1 // a key that starts later may be cut short
	}
	return len(b) - m.Span + 1
}

// charge notes that the candidates up to i have cost as much as skipping so many bytes saves.
func (m *Machine) charge(c *cursor, i, cost int) {
	if c.owed += cost; c.owed-i > m.Grace*m.Gaps[c.rank] && (m.Chain || c.rank+1 < len(m.Gaps)) {
		c.rank, c.owed = c.rank+1, i
		if m.Queued {
			c.queue.Drop() // the next filter is not to answer for these
		}
	}
}

// rewind forgets what the search has found in advance, so that it can go back to place i.
func (m *Machine) rewind(c *cursor, i int) {
	if m.Queued {
		c.queue.Restart()
	}
	if m.Ranked {
		c.owed = min(c.owed, i)
	}
	c.until = i
}
