package fold

import (
	"strings"
	"unicode"
)

// expanding are the letters that have a capital only as several characters, as ﬁ has FI. Go's
// tables do not hold those.
const expanding = "ßŉǰΐΰևẖẗẘẙẚὐὒὔὖᾲᾴᾶᾷῂῄῆῇῒ\u1FD3ῖῗῢ\u1FE3ῤῦῧῲῴῶῷﬀﬁﬂﬃﬄﬅﬆﬓﬔﬕﬖﬗ"

// HasCases reports whether a letter is written otherwise in another case.
func HasCases(r rune) bool { return unicode.SimpleFold(r) != r || Unreached(r) }

// Unreached reports whether the capital or the small form of r is one that [OtherCase] does not
// lead to, as I is for ı. Signs that only look like a letter, such as that for kelvin, do not count
// as forms of that letter.
func Unreached(r rune) bool {
	for _, want := range [...]rune{unicode.ToUpper(r), unicode.ToLower(r), unicode.ToTitle(r)} {
		for other := r; other != want; {
			other = OtherCase(other)
			if other == r {
				return true
			}
		}
	}
	return strings.ContainsRune(expanding, r)
}
