package search

import (
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
)

// A cursor holds what one search has learned about its input. The search looks for keys, which are the patterns or
// parts of them. A prefilter skips ahead to a candidate, which is an offset where a key may start.
type cursor struct {
	chain   prefilter.State // The chain of prefilters is in this state.
	until   int             // The automaton runs without a prefilter up to this offset.
	queue   prefilter.Queue // These candidates have been found in advance.
	clear   int             // No match whose key is far from its start begins before this offset.
	longest bool            // The longest match wins, whatever its number.
	open    bool            // The input is one piece of a stream.
	state   int             // The automaton carries this state from one piece of a stream to the next.
	base    int64           // The input starts at this offset of its stream.
}

// carries reports whether the automaton's state is carried from this piece of a stream into the next.
func (m *Machine) carries(c *cursor) bool { return !m.Verify.Checked && c.open }

// filterEnd returns the end of the offsets at which the prefilters can recognise a candidate.
func (m *Machine) filterEnd(c *cursor, b []byte) int {
	if !m.OneKey && m.carries(c) {
		return len(b) - m.Lookahead + 1 // A key that starts later may go on in the next piece.
	}
	return len(b) - m.MinKeyLen + 1
}

// noteFalsePositives counts n false positives before offset i, which may make the search fall back.
func (m *Machine) noteFalsePositives(c *cursor, i, n int) {
	if !m.Queued {
		m.Chain.CountFalsePositives(&c.chain, i, n)
	} else if m.Chain.CountFalsePositives(&c.chain, i, n) {
		c.queue.Drop() // The queued candidates must not count against the next prefilter.
	}
}

// rewind forgets what the search has found in advance, so that the search can go back to offset i.
func (m *Machine) rewind(c *cursor, i int) {
	if m.Queued {
		c.queue.Restart()
	}
	if m.Filtered {
		c.chain.Rewind(i)
	}
	c.until = i
}
