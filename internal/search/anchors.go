package search

import "slices"

// byAnchors returns the first place from i on where a signature's offset puts its key, or -1.
func (m *Machine) byAnchors(f *filter, b []byte, i int) int {
	n, _ := slices.BinarySearch(m.Anchors[:], f.base+int64(i))
	if n == len(m.Anchors) || m.Anchors[n]-f.base >= int64(len(b)) {
		return -1
	}
	return int(m.Anchors[n] - f.base)
}

// reachable returns the part of b that the signatures' offsets let them reach.
func (m *Machine) reachable(f *filter, b []byte) []byte {
	if left := m.Reach - f.base; left < int64(len(b)) {
		if left < 0 {
			return nil
		}
		return b[:left]
	}
	return b
}
