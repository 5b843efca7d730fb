package search

// patience is how many pattern lengths the automaton walks before the prefilter takes over, and reads the partial
// match again. Any value above 1 keeps the time linear.
const patience = 8

// leftmost returns the start, the end and the pattern of the first match in b[i:]. The start is -1 if there is none.
func (m longLiteral) leftmost(c *cursor, b []byte, i int) (int, int, Pattern) {
	if m.Lazy {
		m.Once.Do(m.derive)
	}
	if !m.Case.Folds && len(b)-i >= m.MinKeyLen && string(b[i:i+m.MinKeyLen]) == m.Only.Key {
		return i, i + m.MinKeyLen, 0 // Matches often come back to back.
	}
	for {
		i = fewKeys(m).skip(c, b, i)
		if i < 0 {
			return -1, -1, -1
		}
		s := len(m.Only.Head)
		if !m.Case.Folds {
			// The state of a KMP automaton is the length of the match, so equal bytes can be passed 16 at a time.
			if string(b[i:i+m.MinKeyLen]) == m.Only.Key {
				return i, i + m.MinKeyLen, 0
			}
			for s+16 < m.MinKeyLen && string(b[i+s:i+s+16]) == m.Only.Key[s:s+16] {
				s += 16
			}
		}
		i, s = m.walk(b, i+s, s)
		if s == m.MinKeyLen {
			return i - s, i, 0
		}
		i -= s
	}
}

// walk runs the automaton from state s over b[i:], and returns the offset and the state where it stops: at a match,
// in state 0, or after enough bytes to pay for the prefilter reading a partial match again.
func (m longLiteral) walk(b []byte, i, s int) (int, int) {
	for _, x := range b[i : i+min(len(b)-i, patience*m.MinKeyLen)] {
		i++
		s = m.DFA.Step(s, x)
		if s == 0 || s == m.MinKeyLen {
			break
		}
	}
	return i, s
}

// feed calls found with each match that ends in b. It returns false as soon as found does.
func (m longLiteral) feed(c *cursor, b []byte, found func(int, Pattern) bool) bool {
	if m.Lazy {
		m.Once.Do(m.derive)
	}
	s := 0
	if c.open {
		s = c.state
	}
	for i := 0; i < len(b); {
		i, s = m.walk(b, i, s)
		if s < m.MinKeyLen && s <= i && i < len(b) {
			at, _, _ := m.leftmost(c, b, i-s)
			if at < 0 {
				if c.open {
					// Only the last bytes can begin a match that ends in the next piece of the stream.
					tail := b[max(i-s, len(b)-m.MinKeyLen+1):]
					s = 0
					for _, x := range tail {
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
