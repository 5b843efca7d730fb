package search

import "slices"

// byAnchors is the filter for signatures that all have an offset.
type byAnchors struct{ *Machine }

// seek returns how far after i a signature's offset next puts its key, or -1 if not before end.
func (m byAnchors) seek(c *cursor, b []byte, i, end, arg int) int {
	n, _ := slices.BinarySearch(m.Anchors[:], c.base+int64(i))
	if n == len(m.Anchors) || m.Anchors[n]-c.base >= int64(end) {
		return -1
	}
	return int(m.Anchors[n]-c.base) - i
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
