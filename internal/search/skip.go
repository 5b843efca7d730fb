package search

import (
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
)

// A cursor holds what one search has learned about its input. A prefilter skips ahead in that to a
// candidate, an offset where a key may start: the bytes of a pattern that the search looks for.
type cursor struct {
	chain   prefilter.State // which prefilter is in use
	until   int             // the automaton runs on its own up to here
	queue   prefilter.Queue // the candidates that have been found in advance
	clear   int             // no match with a far key starts before this offset
	longest bool            // the longest match wins, whatever its number
	open    bool            // the input is one piece of a stream
	state   int             // the automaton's state before this piece of a stream, and then after it
	base    int64           // the offset of the input in its stream
}

// carries reports whether the automaton's state is carried from this piece of a stream into the next.
func (m *Machine) carries(c *cursor) bool { return !m.Verify.Checked && c.open }

// filterEnd returns the place after the last at which the prefilters of a set can tell a candidate.
func (m *Machine) filterEnd(c *cursor, b []byte) int {
	if m.carries(c) {
		return len(b) - m.Lookahead + 1 // a key that starts later may be cut short
	}
	return len(b) - m.MinKeyLen + 1
}

// noteFalsePositives notes some false positives before offset i, for which the prefilter may have to fall back.
func (m *Machine) noteFalsePositives(c *cursor, i, hits int) {
	if !m.Queued {
		m.Chain.CountFalsePositives(&c.chain, i, hits)
	} else if m.Chain.CountFalsePositives(&c.chain, i, hits) {
		c.queue.Drop() // the next prefilter is not to answer for these
	}
}

// rewind forgets what the search has found in advance, so that it can go back to offset i.
func (m *Machine) rewind(c *cursor, i int) {
	if m.Queued {
		c.queue.Restart()
	}
	if m.Filtered {
		c.chain.Rewind(i)
	}
	c.until = i
}
