package search

// byAutomaton returns the first candidate in b, or -1. It runs the automaton until that
// has read the start of the key, which takes the same time on any input.
func (m *Machine) byAutomaton(b []byte) int {
	s := 0
	for i, c := range b {
		if s = m.step(s, c); s == m.Head {
			return i + 1 - s
		}
	}
	return -1
}
