package search

// skip returns the first offset from i on where a key may start, or -1. When the false positives of a prefilter cost
// more than the prefilter saves, the search falls back to the next prefilter for a while.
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
		} else if !m.Single && c.chain.Rank() == m.ByAutomaton {
			c.until = limit
			return i
		} else if i = m.nextCandidate(c.chain.Rank(), b, i, limit); i < 0 {
			i = limit
			continue
		}
		if m.Single && m.Only.StartsKey(b, i) && m.meetsConditions(b, i) {
			return i
		}
		m.noteFalsePositives(c, i, 1)
		if m.OneKey {
			if !m.Single && m.Only.StartsKey(b, i) {
				return i
			}
			i++
		} else {
			if len(b)-i < m.Lookahead {
				c.until = len(b) // No prefilter can rule out much in the last few bytes.
			}
			return i
		}
	}
	return -1
}

// meetsConditions reports whether the only pattern, whose key stands at offset i, matches there.
func (m *Machine) meetsConditions(b []byte, i int) bool {
	return !m.Verify.Checked || m.Verify.FitsOnly(b, i, i+m.MinKeyLen)
}

// findByAutomaton returns the first offset from i up to end where the automaton reads the head of the key, or -1.
// The automaton is the last resort, because it takes the same time on any input.
func (m *Machine) findByAutomaton(b []byte, i, end int) int {
	s := 0
	for n, x := range b[i : end+len(m.Only.Head)-1] {
		s = m.DFA.Step(s, x)
		if s == len(m.Only.Head) {
			return i + n + 1 - s
		}
	}
	return -1
}
