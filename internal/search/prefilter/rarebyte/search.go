package rarebyte

import "bytes"

// A Filter looks for a byte that every match has at the same offset, and that should be rare.
type Filter struct {
	char   byte
	offset int
}

// Next returns the first candidate from i up to end, or -1.
func (f Filter) Next(b []byte, i, end int) int {
	if n := bytes.IndexByte(b[i+f.offset:end+f.offset], f.char); n >= 0 {
		return i + n
	}
	return -1
}
