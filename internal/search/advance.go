package search

import "github.com/kmpgen/kmpgen/internal/search/prefilter"

// advance runs the automaton from state s over b[i:] until a key ends or b does, and returns the offset and the state
// at that point. Whenever the current candidate has failed, the prefilters skip to the next candidate.
func (m *Machine) advance(c *cursor, b []byte, i, s int) (int, int) {
	if m.Lazy {
		m.Once.Do(m.derive)
	}
	if m.Filtered && len(b) < prefilter.LineLength {
		i = m.enterLine(c, b, i)
	}
	for {
		// The partial match starts Depths[s] bytes back. The automaton goes on while that start is a candidate.
		for until := c.until; i < len(b) && i-int(m.DFA.Depths[s]) < until; {
			if m.DFA.Dense || s < m.DFA.TableStates {
				s = m.DFA.Transition(s, b[i])
			} else {
				s = m.DFA.Step(s, b[i])
			}
			i++
			if m.DFA.Ending[s] != 0 {
				return i, s
			}
		}
		if i == len(b) {
			return i, s
		}
		at := m.skip(c, b, i-int(m.DFA.Depths[s]))
		if m.carries(c) && at < 0 {
			// A match may begin in the last bytes, and end in the next piece of the stream.
			at = len(b) - m.Lookahead + 1
			c.until = len(b)
		} else if at < 0 {
			return len(b), 0
		}
		c.until = max(c.until, at+1)
		if at >= i {
			i, s = at, 0
		}
	}
}
