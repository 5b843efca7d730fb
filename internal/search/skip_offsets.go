package search

import "slices"

// skip returns the first place from i on where the offset of a signature puts its key, or -1.
func (m fixedOffsets) skip(c *cursor, b []byte, i int) int {
	n, _ := slices.BinarySearch(m.Anchors[:], c.base+int64(i))
	if n == len(m.Anchors) || m.Anchors[n]-c.base >= int64(len(b)) {
		return -1
	}
	return int(m.Anchors[n] - c.base)
}

// reachable returns the part of b that the signatures' offsets let them reach.
func (m *Machine) reachable(c *cursor, b []byte) []byte {
	if c.open && c.base >= m.Reach {
		return nil
	}
	if left := m.Reach - c.base; left < int64(len(b)) {
		return b[:left]
	}
	return b
}
