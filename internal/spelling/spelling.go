// Package spelling cuts a regular expression into the pieces that its author wrote.
package spelling

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Token is a piece of an expression as it was written: a character, an escape, a class such as [:alpha:] within
// brackets, or a text between \Q and \E. The parsed tree no longer shows how an expression was spelled.
type Token struct {
	Text    string
	At      int  // This is its offset in the expression.
	InClass bool // It stands within brackets, and is not one of those.
}

// Tokens cuts an expression into tokens. The expression need not be valid.
func Tokens(source string) (tokens []Token) {
	firstMember := -1 // Within brackets, this is the offset where a ] would be a member.
	for at := 0; at < len(source); {
		t := Token{At: at, InClass: firstMember >= 0}
		t.Text = source[at : at+tokenLength(source[at:], t.InClass)]
		at += len(t.Text)
		if t.Text == "[" && !t.InClass {
			firstMember = at
			if strings.HasPrefix(source[at:], "^") {
				firstMember++
			}
		} else if t.Text == "]" && t.InClass && t.At > firstMember {
			firstMember, t.InClass = -1, false
		}
		tokens = append(tokens, t)
	}
	return tokens
}

// tokenLength returns the length of the token that starts a text.
func tokenLength(text string, inClass bool) int {
	upTo := func(end string) int {
		if i := strings.Index(text[2:], end); i >= 0 {
			return 2 + i + len(end)
		}
		return len(text)
	}
	hasAny := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
	}
	const longestNamedClass = len("[:^xdigit:]")
	switch {
	case hasAny(`\Q`):
		return upTo(`\E`)
	case hasAny(`\x{`, `\p{`, `\P{`):
		return upTo("}")
	case hasAny(`\x`):
		return min(4, len(text))
	case hasAny(`\p`, `\P`):
		return min(3, len(text))
	case hasAny(`\`):
		_, size := utf8.DecodeRuneInString(text[1:])
		return 1 + size
	case inClass && hasAny("[:") && strings.Contains(text[2:min(len(text), longestNamedClass)], ":]"):
		return upTo(":]")
	}
	_, size := utf8.DecodeRuneInString(text)
	return size
}

// Character returns the character that a token spells as itself or in hex, or else 0.
func (t Token) Character() rune {
	if digits, isHex := strings.CutPrefix(t.Text, `\x`); isHex {
		r, _ := strconv.ParseInt(strings.Trim(digits, "{}"), 16, 32)
		return rune(r)
	}
	if r, size := utf8.DecodeRuneInString(t.Text); size == len(t.Text) {
		return r
	}
	return 0
}
