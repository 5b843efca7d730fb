package search

import "bytes"

// byIndex is the last filter for one literal that keeps its case.
type byIndex struct{ *Machine }

// seek returns how far after i the standard library finds the key before end, or -1.
func (m byIndex) seek(c *cursor, b []byte, i, end, arg int) int {
	if m.Direct {
		return bytes.Index(b[i:end+m.Span-1], []byte(m.Key))
	}
	return bytes.Index(b[i:end+m.Head-1], []byte(m.Key[:m.Head]))
}
