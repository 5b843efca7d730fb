package search

// FindEnds calls found with the end and the number of each occurrence in b, ordered by end, until found returns false.
func (m *Machine) FindEnds(b []byte, found func(end, pattern int) bool) {
	m.feed(&cursor{}, b, func(at int, p Pattern) bool { return found(at+m.lengthOf(p), int(p)) })
}
