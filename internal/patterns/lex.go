package patterns

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// These look ahead in a signature file, where a name may have nearly any characters, to tell
// what the next token is.

// isGap reports whether ch parts tokens.
func isGap(ch rune) bool {
	return ch == ' ' || ch == '\t' || ch == '\n' || ch == '\r' || ch == '\f' ||
		ch >= utf8.RuneSelf && unicode.Is(unicode.Z, ch)
}

// stringName returns the name of one of YARA's strings that s starts with, if "=" follows that. It
// also returns the spaces and comments between the two.
func stringName(s string) (name, between string, ok bool) {
	if !strings.HasPrefix(s, "$") {
		return "", "", false
	}
	after := strings.TrimLeftFunc(s[1:], inIdentifier)
	for rest, closed := after, true; closed; {
		switch rest = strings.TrimLeftFunc(rest, isGap); {
		case strings.HasPrefix(rest, "/*"):
			_, rest, closed = strings.Cut(rest[2:], "*/")
		case strings.HasPrefix(rest, "//"):
			_, rest, closed = strings.Cut(rest, "\n")
		default:
			return s[:len(s)-len(after)], after[:len(after)-len(rest)], strings.HasPrefix(rest, "=")
		}
	}
	return "", "", false
}

// startsSignature reports whether s starts with a name and "=".
func startsSignature(s string) bool {
	rest := strings.TrimLeftFunc(s, func(ch rune) bool { return !isGap(ch) && !strings.ContainsRune("=#/\"`", ch) })
	onLine := func(ch rune) bool { return isGap(ch) && ch != '\n' && ch != '\r' && ch != '\f' }
	if len(rest) < len(s) && strings.HasPrefix(strings.TrimLeftFunc(rest, onLine), "=") {
		return true
	}
	_, _, ok := stringName(s)
	return ok
}

// startsModifier reports whether s starts with a modifier, and not with a signature that has such a name.
func startsModifier(s string) bool {
	rest := strings.TrimLeftFunc(s, inIdentifier)
	next, _ := utf8.DecodeRuneInString(rest)
	endsWord := rest == "" || isGap(next) || strings.ContainsRune("(#/$", next)
	if !syntax.IsModifier(s[:len(s)-len(rest)]) || !endsWord {
		return false
	}
	_, between, beforeString := stringName(rest) // which may follow it with no space
	return !startsSignature(s) || beforeString && !strings.Contains(between, "/")
}

func inIdentifier(ch rune) bool { return ch == '_' || ch < utf8.RuneSelf && isAlphanumeric(ch) }
