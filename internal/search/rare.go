package search

import "bytes"

// byRareByte returns the first candidate in b, or -1. It looks for one byte that every
// match has at a known offset, and that should be rare.
func (m *Machine) byRareByte(b []byte, rank int) int {
	offset := int(m.RareOffsets[rank])
	if m.OneKey {
		return bytes.IndexByte(b[offset:offset+len(b)-m.Span+1], m.Key[offset])
	}
	return bytes.IndexByte(b[offset:offset+len(b)-m.Span+1], m.RareBytes[rank])
}
