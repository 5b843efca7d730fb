package verify

import (
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/search/fold"
)

// touches reports whether the text before a match of e ends, or the text after it starts, with a
// character that may not stand there.
func (v *Verifier) touches(before, after []byte, e *Entry) bool {
	if v.WideWords && e.Wide {
		n := len(before) - 2
		if v.WholeWords && n >= 2 && before[n+1]&0xFC == 0xDC && before[n-1]&0xFC == 0xD8 {
			n -= 2 // a surrogate pair
		}
		return n >= 0 && v.startsWideWord(before[n:]) || v.startsWideWord(after)
	}
	if v.WholeWords {
		return touchesWord(before, after)
	}
	return e.FullWord &&
		(len(before) > 0 && isAlphanumeric(before[len(before)-1]) || len(after) > 0 && isAlphanumeric(after[0]))
}

// startsWideWord reports whether b starts with a character in UTF-16LE that may not touch a match.
func (v *Verifier) startsWideWord(b []byte) bool {
	if v.WholeWords {
		return inWord(wideRune(b))
	}
	return len(b) >= 2 && b[1] == 0 && isAlphanumeric(b[0])
}

// Awaits reports whether b, which follows a match of e, is too short to decide its conditions.
func (v *Verifier) Awaits(b []byte, e *Entry) bool {
	if v.WideWords && e.Wide {
		return len(b) < 2 || v.WholeWords && len(b) < 4 && b[1]&0xFC == 0xD8
	}
	if v.WholeWords {
		return !utf8.FullRune(b)
	}
	return e.FullWord && len(b) == 0
}

// isAlphanumeric reports whether c is an ASCII letter or digit.
func isAlphanumeric(c byte) bool { return '0' <= c && c <= '9' || fold.IsLetter(c) }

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

// touchesWord reports whether some text ends, or some other text starts, with a character of a word.
func touchesWord(before, after []byte) bool {
	var x, y byte
	if len(before) > 0 {
		x = before[len(before)-1]
	}
	if len(after) > 0 {
		y = after[0]
	}
	if x|y < utf8.RuneSelf {
		return wordBytes[x]|wordBytes[y] != '.'
	}
	last, _ := utf8.DecodeLastRune(before)
	next, _ := utf8.DecodeRune(after)
	return inWord(last) || inWord(next)
}

// inWord reports whether r can be part of a word. The marks that only dress an emoji cannot:
// those that choose its style, and the keycap.
func inWord(r rune) bool {
	dressesEmoji := r == 0xFE0E || r == 0xFE0F || r == 0x20E3
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) && !dressesEmoji
}

// wordBytes has a w for each ASCII character that can be part of a word.
const wordBytes = "" +
	"................................................wwwwwwwwww......" +
	".wwwwwwwwwwwwwwwwwwwwwwwwww....w.wwwwwwwwwwwwwwwwwwwwwwwwww....."
