package automaton

import (
	"encoding/binary"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// touchesWord reports whether the text before a match ends, or the text after it
// begins, with a character of a word. Invalid UTF-8 is no such character, and nor is
// invalid UTF-16 next to a wide pattern.
func touchesWord(before, after []byte, wide bool) bool {
	if wide {
		// Two units hold any character.
		before, after = toUTF8(before[len(before)-min(len(before)&^1, 4):]), toUTF8(after[:min(len(after), 4)])
	}
	inWord := func(r rune, _ int) bool {
		return r == '_' || unicode.In(r, unicode.L, unicode.M, unicode.Nd) && !strings.ContainsRune(emojiMarks, r)
	}
	return inWord(utf8.DecodeLastRune(before)) || inWord(utf8.DecodeRune(after))
}

// emojiMarks only dress an emoji: two choose its style, and one makes a keycap.
const emojiMarks = "\uFE0E\uFE0F\u20E3"

// toUTF8 converts text from UTF-16LE.
func toUTF8(text []byte) []byte {
	var units []uint16
	for ; len(text) >= 2; text = text[2:] {
		units = append(units, binary.LittleEndian.Uint16(text))
	}
	return []byte(string(utf16.Decode(units)))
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
