package search

import (
	"unicode"
	"unicode/utf8"
)

// fits reports whether pattern p, whose key the automaton has found, matches at b[at].
func (m *Machine) fits(f *filter, b []byte, at, p int) bool {
	e := &m.Patterns[p]
	return (!m.Offsets || !m.Anchored && !e.Anchored || f.base+int64(at) == e.Offset) &&
		(!m.MixedCase || !e.ExactCase || string(b[at:at+len(e.Text)]) == e.Text) &&
		(!m.Masks || m.fitsMask(b[at:], e.Text, e.Mask)) &&
		(!m.FullWords || e.FullWord == 0 || !m.isAlphanumeric(e.FullWord, b, at-e.FullWord) && !m.isAlphanumeric(e.FullWord, b, at+len(e.Text))) &&
		(!m.WholeWords || isWord(b, at, at+len(e.Text)))
}

// fitsMask reports whether b starts with text, in the bits of mask.
func (m *Machine) fitsMask(b []byte, text, mask string) bool {
	b, text = b[:len(mask)], text[:len(mask)]
	for i, c := range b {
		if (c^text[i])&mask[i] != 0 {
			return false
		}
		if m.FoldsNibble && mask[i] == 0xD0 && (c^text[i])&0x20 != 0 && (c|0x20 < 'a' || c|0x20 > 'z') {
			return false // the mask leaves out the case bit, but only a letter has another case
		}
	}
	return true
}

// isAlphanumeric reports whether b has an ASCII letter or digit of width bytes at i.
func (m *Machine) isAlphanumeric(width int, b []byte, i int) bool {
	if i < 0 || i >= len(b) || m.WideWords && width == 2 && (i+1 == len(b) || b[i+1] != 0) {
		return false
	}
	return '0' <= b[i] && b[i] <= '9' || 'a' <= b[i]|0x20 && b[i]|0x20 <= 'z'
}

// isWord reports whether b[at:end] is a whole word: the characters next to it, if there
// are any, are not letters, marks, decimal digits or underscores.
func isWord(b []byte, at, end int) bool {
	var before, after byte
	if at > 0 {
		before = b[at-1]
	}
	if end < len(b) {
		after = b[end]
	}
	if before|after < utf8.RuneSelf {
		return wordBytes[before]|wordBytes[after] == '.'
	}
	last, _ := utf8.DecodeLastRune(b[:at])
	next, _ := utf8.DecodeRune(b[end:])
	return !inWord(last) && !inWord(next)
}

// inWord reports whether r can be part of a word.
func inWord(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// wordBytes has a w for each ASCII character that can be part of a word.
const wordBytes = "" +
	"................................................wwwwwwwwww......" +
	".wwwwwwwwwwwwwwwwwwwwwwwwww....w.wwwwwwwwwwwwwwwwwwwwwwwwww....."
