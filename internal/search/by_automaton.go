package search

// byAutomaton is the last filter for one literal in either case.
type byAutomaton struct{ *Machine }

// seek returns how far after i the first candidate before end is, or -1.
// It runs the automaton until that has read the start of the key, which takes the same time on any input.
func (m byAutomaton) seek(c *cursor, b []byte, i, end, arg int) int {
	s := 0
	for n, x := range b[i : end+m.Head-1] {
		if s = m.step(s, x); s == m.Head {
			return n + 1 - s
		}
	}
	return -1
}
