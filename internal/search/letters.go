package search

import (
	"slices"
	"unicode/utf8"
)

// blur sets all the bits of w that a change of case can alter.
func (m *Machine) blur(w uint64) uint64 {
	if m.Unicode {
		high := w >> 7 & 0x0101010101010101 // the bytes outside ASCII, of which the first of a character has bit 6 too
		w |= high*m.RestBits | high&(w>>6)*m.LeadBits
	}
	return w | m.CaseMask
}

// blurASCII sets the bit of each byte in which the cases of an ASCII letter differ.
func (m *Machine) blurASCII(w uint64) uint64 { return w | m.CaseMask }

// otherCase returns the next case of r, or r if it has no other.
func (m *Machine) otherCase(r rune) rune {
	if 'a' <= r|0x20 && r|0x20 <= 'z' {
		return r ^ 0x20
	}
	if i, ok := slices.BinarySearch(m.Letters[:], r); ok {
		return m.OtherCases[i]
	}
	return r
}

// sameLetter reports whether b starts with r in some case, or is too short to tell.
func (m *Machine) sameLetter(b []byte, r rune) bool {
	var spelled [utf8.UTFMax]byte
	for other := r; ; {
		if n := min(utf8.EncodeRune(spelled[:], other), len(b)); string(spelled[:n]) == string(b[:n]) {
			return true
		}
		if other = m.otherCase(other); other == r {
			return false
		}
	}
}

// sameText reports whether text starts with b, but for the case of its letters.
func (m *Machine) sameText(b []byte, text string) bool {
	if string(b) == text[:len(b)] {
		return true
	}
	for i, r := range text {
		if n := min(i+utf8.RuneLen(r), len(b)); i < n && (b[i] != text[i] || b[n-1] != text[n-1] || n-i > 2) && !m.sameLetter(b[i:], r) {
			return false
		}
	}
	return true
}
