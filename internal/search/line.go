package search

import "github.com/kmpgen/kmpgen/internal/search/prefilter"

// minLine is the length below which the automaton reads a line in less time than a kernel takes to start.
const minLine = 16

// enterLine starts the search of an input that is as short as a line, for which the chain of prefilters would take
// too long to set up. It returns the offset from which the automaton is to run.
func (m *Machine) enterLine(c *cursor, b []byte, i int) int {
	if m.BatchesLines && i+c.until == 0 && len(b) >= minLine && !m.carries(c) {
		i = m.firstInLine(b)
		c.until = max(c.until, i+1)
	}
	if len(b)-i < m.MinFiltered {
		c.until = len(b)
	}
	return i
}

// firstInLine returns the first candidate in a line, or len(b). Most lines have no candidate, and one call of a
// kernel finds that out.
func (m *Machine) firstInLine(b []byte) int {
	var q prefilter.Queue
	for i, end := 0, len(b)-m.MinKeyLen+1; i < end; i = q.Scanned() {
		if !m.fillLine(&q, b, i, end) {
			return i
		}
		for q.Pending() {
			if m.Sieved {
				if at, _ := m.Sieve.Sift(&q, b, i, end); at >= 0 {
					return at
				}
			} else {
				if at := q.Pop(); i <= at && at < end {
					return at
				}
			}
		}
	}
	return len(b)
}

// containsKey reports whether b holds one of the keys.
func (m *Machine) containsKey(b []byte) bool {
	if m.Lazy {
		m.Once.Do(m.derive)
	}
	if m.BatchesLines && len(b) >= minLine && len(b) < prefilter.LineLength {
		b = b[m.firstInLine(b):]
	}
	if len(b) >= m.MinFiltered {
		_, s := m.advance(&cursor{until: 1}, b, 0, 0)
		return m.DFA.Ending[s] != 0
	}
	s := 0
	for _, x := range b {
		if m.DFA.Dense || s < m.DFA.TableStates {
			s = m.DFA.Transition(s, x)
		} else {
			s = m.DFA.Step(s, x)
		}
		if m.DFA.Ending[s] != 0 {
			return true
		}
	}
	return false
}
