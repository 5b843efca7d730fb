package search

// patience is how many pattern lengths the automaton walks before the prefilter takes over a partial
// match and reads it again. Any value above 1 keeps the time linear.
const patience = 8

// leftmost returns the start of the first match in b[i:] or -1, its end, and its pattern.
func (m longLiteral) leftmost(c *cursor, b []byte, i int) (int, int, Pattern) {
	if m.Lazy {
		m.Once.Do(m.derive)
	}
	if !m.Case.Folds && len(b)-i >= m.MinKeyLen && string(b[i:i+m.MinKeyLen]) == m.Only.Key {
		return i, i + m.MinKeyLen, 0 // matches often come back to back
	}
	for {
		if i = oneKey(m).skip(c, b, i); i < 0 {
			return -1, -1, -1
		}
		s := len(m.Only.Head)
		if !m.Case.Folds {
			// Take the automaton through the part that matches in long steps.
			if string(b[i:i+m.MinKeyLen]) == m.Only.Key {
				return i, i + m.MinKeyLen, 0
			}
			for s+16 < m.MinKeyLen && string(b[i+s:i+s+16]) == m.Only.Key[s:s+16] {
				s += 16
			}
		}
		if i, s = m.walk(b, i+s, s); s == m.MinKeyLen {
			return i - s, i, 0
		}
		i -= s
	}
}

// walk runs the automaton over b[i:] until it finds a match or is back in state
// 0, or for long enough to pay for the prefilter reading a partial match again.
func (m longLiteral) walk(b []byte, i, s int) (int, int) {
	for _, x := range b[i : i+min(len(b)-i, patience*m.MinKeyLen)] {
		i++
		if s = m.DFA.Step(s, x); s == 0 || s == m.MinKeyLen {
			break
		}
	}
	return i, s
}

// feed reports the matches that end in b, and returns false as soon as found does.
func (m longLiteral) feed(c *cursor, b []byte, found func(int, Pattern) bool) bool {
	if m.Lazy {
		m.Once.Do(m.derive)
	}
	s := 0
	if c.open {
		s = c.state
	}
	for i := 0; i < len(b); {
		if i, s = m.walk(b, i, s); s < m.MinKeyLen && s <= i && i < len(b) {
			at, _, _ := m.leftmost(c, b, i-s)
			if at < 0 {
				if c.open {
					// Only the last bytes can begin a match that the next piece ends.
					i, s = max(i-s, len(b)-m.MinKeyLen+1), 0
					for _, x := range b[i:] {
						s = m.DFA.Step(s, x)
					}
				}
				break
			}
			i, s = at+m.MinKeyLen, m.MinKeyLen
		}
		if s == m.MinKeyLen && !found(i-s, 0) {
			return false
		}
	}
	if c.open {
		c.state = s
	}
	return true
}
