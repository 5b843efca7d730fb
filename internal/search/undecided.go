package search

// undecided returns the first offset from i on where more input may yet make, lengthen or undo a match, or len(b) if
// there is no such offset. A stream must hold back the bytes from that offset on.
func (m *Machine) undecided(c *cursor, b []byte, i, below int) int {
	if m.Lazy {
		m.Once.Do(m.derive)
	}
	i = max(i, len(b)-m.MaxUndecided)
	if m.Indexed {
		return m.firstUndecidedPrefix(c, b, i, below)
	}
	if m.Verify.TriesStarts {
		for ; i < len(b); i++ {
			for n := range m.Verify.Patterns {
				if m.Verify.MayGoOn(c.base, b, i, n, below) {
					return i
				}
			}
		}
		return len(b)
	}
	return m.unfinished(b, i)
}

// unfinished returns the start of the longest suffix of b[i:] that more input may extend to a key.
func (m *Machine) unfinished(b []byte, i int) int {
	s := 0
	for _, x := range b[min(i, len(b)):] {
		s = m.DFA.Step(s, x)
	}
	if m.Single {
		return len(b) - s
	}
	if m.DFA.Ending[s] == 0 {
		return len(b) - int(m.DFA.Depths[s])
	}
	// A pattern ends here, so it may be that only a shorter part can go on.
	start := len(b)
	for x := 0; x < 256; x++ {
		start = min(start, len(b)+1-int(m.DFA.Depths[m.DFA.Step(s, byte(x))]))
	}
	return start
}

// isFinal reports whether the match of pattern p at offset at stays the leftmost match in b[i:], whatever follows b.
func (m *Machine) isFinal(c *cursor, b []byte, i, at int, p Pattern) bool {
	open := m.undecided(c, b, i, m.Total)
	return at < open || m.First && at == open && at < m.undecided(c, b, at, int(p)+1)
}
