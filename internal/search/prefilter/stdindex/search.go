package stdindex

import "bytes"

// Next returns the first offset from i up to end where the standard library finds the key, or -1.
func (f *Filter) Next(b []byte, i, end int) int {
	if n := bytes.Index(b[i:end+len(f.Head)-1], []byte(f.Head)); n >= 0 {
		return i + n
	}
	return -1
}
