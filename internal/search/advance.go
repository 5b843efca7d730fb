package search

import "github.com/kmpgen/kmpgen/internal/search/prefilter"

// advance runs the automaton from state s over b[i:] until a key ends or b does. Whenever
// the candidate that it was following has failed, it jumps to the next one.
func (m *Machine) advance(c *cursor, b []byte, i, s int) (int, int) {
	if m.Lazy {
		m.Once.Do(m.derive)
	}
	if m.Filtered && len(b) < prefilter.LineLength {
		i = m.enterLine(c, b, i)
	}
	for {
		for until := c.until; i < len(b) && i-int(m.DFA.Depths[s]) < until; {
			if m.DFA.Dense || s < m.DFA.TableStates {
				s = m.DFA.Transition(s, b[i])
			} else {
				s = m.DFA.Step(s, b[i])
			}
			if i++; m.DFA.Ending[s] != 0 {
				return i, s
			}
		}
		if i == len(b) {
			return i, s
		}
		at := m.skip(c, b, i-int(m.DFA.Depths[s]))
		if m.carries(c) && at < 0 {
			at, c.until = len(b)-m.Lookahead+1, len(b) // a match may begin in the last bytes, and end in the next piece
		} else if at < 0 {
			return len(b), 0
		}
		if c.until = max(c.until, at+1); at >= i {
			i, s = at, 0
		}
	}
}
