package search

// byNothing is the last filter for a set.
type byNothing struct{ *Machine }

// seek skips nothing, and leaves all the places from i up to end to the automaton.
func (m byNothing) seek(c *cursor, b []byte, i, end, arg int) int {
	c.until = end
	return 0
}
