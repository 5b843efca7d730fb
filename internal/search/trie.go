package search

import "github.com/kmpgen/kmpgen/internal/search/prefilter"

// leftmost returns the start, the end and the pattern of the leftmost match in b[i:]. The start is -1 if there is none.
func (m trie) leftmost(c *cursor, b []byte, i int) (int, int, Pattern) {
	if m.Verify.Anchored {
		b = m.reachable(c, b)
	}
	s, p := 0, -1
	if m.Verify.HasHeads {
		if i, p = m.compareCandidates(c, b, i); p >= 0 {
			return i, i + len(m.Verify.Patterns[p].Text), Pattern(p)
		}
	}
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
	return m.bestFrom(c, b, i, s, p)
}

// bestFrom is like leftmost, given that a match of pattern p ends at offset i in state s. It goes on for as long as a
// match that starts there or earlier is under way.
func (m trie) bestFrom(c *cursor, b []byte, i, s, p int) (int, int, Pattern) {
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
		if at <= start && (!m.First || at < start || c.longest || q < p) {
			start, end = at, i
			p = q
		}
	}
	return start, end, Pattern(p)
}

// compareCandidates returns the start and the pattern of the leftmost match in b[i:], as long as the prefilters pay and
// the end is not near. Otherwise it returns the offset from which the automaton is to go on, and -1.
func (m trie) compareCandidates(c *cursor, b []byte, i int) (int, int) {
	if m.Lazy {
		m.Once.Do(m.derive)
	}
	for c.until <= i && len(b) >= prefilter.LineLength && !c.longest {
		at := m.skip(c, b, i)
		if at < 0 {
			return len(b), -1
		}
		if c.until > at || len(b)-at < 32 {
			c.until = max(c.until, at+1)
			return at, -1
		}
		if p := m.Verify.MatchAt(b, at); p >= 0 {
			return at, p
		}
		i = at + 1
	}
	return i, -1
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
