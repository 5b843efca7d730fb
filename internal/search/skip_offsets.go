package search

// skip returns the first offset from i on where the key of some anchored signature must start, or -1.
func (m fixedOffsets) skip(c *cursor, b []byte, i int) int {
	return m.Verify.NextAnchor(c.base, i, len(b))
}

// reachable returns the part of b that the anchored signatures can reach.
func (m *Machine) reachable(c *cursor, b []byte) []byte {
	if c.open && c.base >= m.Verify.Reach {
		return nil
	}
	if left := m.Verify.Reach - c.base; left < int64(len(b)) {
		return b[:left]
	}
	return b
}
