package search

import (
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/plan"
)

// joinsBefore reports whether b ends with a character that may not stand before a match of e.
func (m *Machine) joinsBefore(b []byte, e *plan.Entry) bool {
	if m.WideWords && e.Wide {
		n := len(b) - 2
		if m.WholeWords && n >= 2 && b[n+1]&0xFC == 0xDC && b[n-1]&0xFC == 0xD8 {
			n -= 2 // a surrogate pair
		}
		return n >= 0 && m.joinsAfter(b[n:], e)
	}
	if m.WholeWords {
		if n := len(b) - 1; n >= 0 && b[n] < utf8.RuneSelf {
			return wordBytes[b[n]] == 'w'
		}
		r, _ := utf8.DecodeLastRune(b)
		return inWord(r)
	}
	return e.FullWord && len(b) > 0 && isAlphanumeric(b[len(b)-1])
}

// joinsAfter reports whether b starts with a character that may not stand after a match of e.
func (m *Machine) joinsAfter(b []byte, e *plan.Entry) bool {
	if m.WideWords && e.Wide {
		if m.WholeWords {
			return inWord(wideRune(b))
		}
		return len(b) >= 2 && b[1] == 0 && isAlphanumeric(b[0])
	}
	if m.WholeWords {
		if len(b) > 0 && b[0] < utf8.RuneSelf {
			return wordBytes[b[0]] == 'w'
		}
		r, _ := utf8.DecodeRune(b)
		return inWord(r)
	}
	return e.FullWord && len(b) > 0 && isAlphanumeric(b[0])
}

// awaits reports whether b, which follows a match of e, is too short to decide its conditions.
func (m *Machine) awaits(b []byte, e *plan.Entry) bool {
	if m.WideWords && e.Wide {
		return len(b) < 2 || m.WholeWords && len(b) < 4 && b[1]&0xFC == 0xD8
	}
	if m.WholeWords {
		return !utf8.FullRune(b)
	}
	return e.FullWord && len(b) == 0
}

// isAlphanumeric reports whether c is an ASCII letter or digit.
func isAlphanumeric(c byte) bool { return '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z' }

// wideRune returns the character that b starts with in UTF-16LE, or U+FFFD.
func wideRune(b []byte) rune {
	if len(b) < 2 {
		return utf8.RuneError
	}
	r := rune(b[0]) | rune(b[1])<<8
	if utf16.IsSurrogate(r) && len(b) >= 4 {
		return utf16.DecodeRune(r, rune(b[2])|rune(b[3])<<8)
	}
	return r
}

// isWord reports whether b[at:end] is a whole word: no character next to it can be part of one.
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

// inWord reports whether r can be part of a word. The marks that only dress an emoji cannot:
// those that choose its style, and the keycap.
func inWord(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) && r != 0xFE0E && r != 0xFE0F && r != 0x20E3
}

// wordBytes has a w for each ASCII character that can be part of a word.
const wordBytes = "" +
	"................................................wwwwwwwwww......" +
	".wwwwwwwwwwwwwwwwwwwwwwwwww....w.wwwwwwwwwwwwwwwwwwwwwwwwww....."
