package search

// skip returns the first place from i on where the offset of a signature puts its key, or -1.
func (m fixedOffsets) skip(c *cursor, b []byte, i int) int {
	if n := m.filter(c, b, i, len(b)); n >= 0 {
		return i + n
	}
	return -1
}
