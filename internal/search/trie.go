package search

// leftmost returns the start, the end and the pattern of the leftmost match in b[i:]. The start is -1 if there is none.
func (m trie) leftmost(c *cursor, b []byte, i int) (int, int, Pattern) {
	if m.Verify.Anchored {
		b = m.reachable(c, b)
	}
	s, p := 0, -1
	for p < 0 {
		if i >= len(b) {
			return -1, -1, -1
		}
		i, s = m.advance(c, b, i, s)
		p = m.DFA.FirstEnding(s)
		if m.Verify.Checked {
			p = m.firstFit(c, b, i, p)
		}
	}
	// Go on for as long as a match that starts here or earlier is under way.
	start, end := i-len(m.Verify.Patterns[p].Text), i
	for i < len(b) {
		s = m.DFA.Step(s, b[i])
		i++
		if i-int(m.DFA.Depths[s]) > start {
			break
		}
		q := m.DFA.FirstEnding(s)
		if m.Verify.Checked {
			q = m.firstFit(c, b, i, q)
		}
		if q < 0 {
			continue
		}
		at := i - len(m.Verify.Patterns[q].Text)
		if at < start || at == start && (!m.First || c.longest || q < p) {
			start, end = at, i
			p = q
		}
	}
	return start, end, Pattern(p)
}

// firstFit returns the first pattern in the list from p on that has a match which ends at offset end, or -1.
func (m trie) firstFit(c *cursor, b []byte, end, p int) int {
	for ; p >= 0; p = m.DFA.NextEnding(p) {
		if m.Verify.Fits(c.base, b, end-len(m.Verify.Patterns[p].Text), p) {
			return p
		}
	}
	return -1
}

// feed calls found with each match that ends in b. It returns false as soon as found does.
func (m trie) feed(c *cursor, b []byte, found func(int, Pattern) bool) bool {
	if m.Verify.Anchored {
		b = m.reachable(c, b)
	}
	s := 0
	if m.carries(c) {
		s = c.state
	}
	for i := 0; i < len(b); {
		i, s = m.advance(c, b, i, s)
		for p := m.DFA.FirstEnding(s); p >= 0; p = m.DFA.NextEnding(p) {
			at := i - len(m.Verify.Patterns[p].Text)
			if (!m.Verify.Checked || m.Verify.Fits(c.base, b, at, p)) && !found(at, Pattern(p)) {
				return false
			}
		}
	}
	if m.carries(c) {
		c.state = s
	}
	return true
}
