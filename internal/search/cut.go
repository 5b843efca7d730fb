package search

import "github.com/kmpgen/kmpgen/internal/search/verify"

// Cut slices b around its leftmost match. If there is no match, Cut returns b, nil and false.
func (m *Machine) Cut(b []byte) (before, after []byte, found bool) {
	if at, end, _ := m.leftmost(&cursor{}, b, 0); at >= 0 {
		return b[:at], b[end:], true
	}
	return b, nil, false
}

// CutString slices s around its leftmost match. If there is no match, CutString returns s, "" and false.
func (m *Machine) CutString(s string) (before, after string, found bool) {
	head, tail, found := m.Cut(verify.View(s))
	return s[:len(head)], s[len(s)-len(tail):], found
}

// Split is a split function for a bufio.Scanner. The tokens are the texts between successive matches.
// An empty last token is dropped.
func (m *Machine) Split(data []byte, atEOF bool) (advance int, token []byte, err error) {
	if m.Single {
		if at, end, _ := m.leftmost(&cursor{}, data, 0); at >= 0 {
			return end, data[:at], nil
		}
	} else {
		// More input may yet give a match that starts earlier, or that wins at the same start.
		at, end, p := m.leftmost(&cursor{}, data, 0)
		if at >= 0 && (atEOF || len(data)-at >= m.Longest || m.isFinal(&cursor{}, data, 0, at, p)) {
			return end, data[:at], nil
		}
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}
