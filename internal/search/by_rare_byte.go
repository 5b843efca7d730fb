package search

import "bytes"

// byRareByte is the filter for keys that all have one byte at the same offset.
type byRareByte struct{ *Machine }

// seek returns how far after i the first candidate before end is, or -1.
// It looks for the byte that every match has at an offset, and that should be rare.
func (m byRareByte) seek(c *cursor, b []byte, i, end, offset int) int {
	if m.OneKey {
		return bytes.IndexByte(b[i+offset:end+offset], m.Key[offset])
	}
	return bytes.IndexByte(b[i+offset:end+offset], m.keyOf(0)[offset])
}
