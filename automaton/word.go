package automaton

import (
	"unicode"
	"unicode/utf8"
)

// touchesWord reports whether the text before a match ends, or the text after it
// begins, with a character of a word. Invalid UTF-8 is no such character.
func touchesWord(before, after []byte) bool {
	inWord := func(r rune, _ int) bool { return r == '_' || unicode.In(r, unicode.L, unicode.M, unicode.Nd) }
	return inWord(utf8.DecodeLastRune(before)) || inWord(utf8.DecodeRune(after))
}

// touchesAlphanumeric is like touchesWord for ASCII letters and digits, which are
// followed by a zero if they are wide.
func touchesAlphanumeric(before, after []byte, wide bool) bool {
	width := 1
	if wide {
		width = 2
	}
	begins := func(b []byte) bool {
		return len(b) >= width && (isLetter(b[0]) || '0' <= b[0] && b[0] <= '9') && (!wide || b[1] == 0)
	}
	return begins(before[max(len(before)-width, 0):]) || begins(after)
}
