// Package fold says which characters are cases of each other.
package fold

import (
	"unicode"
	"unicode/utf8"
)

// CaseBit is the bit in which the two cases of an ASCII letter differ.
const CaseBit = 0x20

// IsLetter reports whether c is an ASCII letter.
func IsLetter(c byte) bool { return 'a' <= c|CaseBit && c|CaseBit <= 'z' }

// OtherCase returns the next case of r that has the same length in UTF-8, or r.
func OtherCase(r rune) rune {
	other := unicode.SimpleFold(r)
	for utf8.RuneLen(other) != utf8.RuneLen(r) {
		other = unicode.SimpleFold(other)
	}
	return other
}
