package search

// byFewKeys is the filter for up to eight keys.
type byFewKeys struct{ *Machine }

// seek returns how far after i the first few bytes of some key may next stand, or -1.
func (m byFewKeys) seek(c *cursor, b []byte, i, end, arg int) int {
	if at := m.FewKeys.Next(b, i, end); at >= 0 {
		return at - i
	}
	return -1
}
