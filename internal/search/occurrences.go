package search

// Occurrences calls found with every match in b, which the input has at offset base, until found returns false. The
// matches come in no particular order.
func (m *Machine) Occurrences(b []byte, base int64, found func(at int, p Pattern) bool) {
	m.scatter(&cursor{base: base, open: m.Verify.Offsets}, b, found)
}

// Settled returns how much of b, which the input has at offset base, can start no further match. It needs the option
// Waits.
func (m *Machine) Settled(b []byte, base int64) int {
	return m.undecided(&cursor{base: base}, b, 0, m.Total)
}

// FindEnds calls found with the end and the number of each occurrence in b, ordered by end, until found returns false.
func (m *Machine) FindEnds(b []byte, found func(end, pattern int) bool) {
	m.feed(&cursor{}, b, func(at int, p Pattern) bool { return found(at+m.lengthOf(p), int(p)) })
}
