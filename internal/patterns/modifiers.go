package patterns

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// modifiers are what follows the bytes of a signature.
type modifiers struct {
	syntax.Modifiers
	offset      int64
	widensBytes bool // Wide text has a zero after each byte, as in YARA, and is not UTF-16.
}

// atModifier reports whether a modifier comes next, and not a signature of that name.
func (r *parser) atModifier() bool {
	return 'a' <= r.ch && r.ch <= 'x' && startsModifier(r.ahead())
}

// modifiers reads the modifiers of a signature, which may go on over several lines.
func (r *parser) modifiers(hasHex bool) (m modifiers, err error) {
	for r.inFile && err == nil {
		line := r.line
		if r.skipSpace(true); !r.atModifier() || r.line != line && r.startsWith("private rule") {
			if r.line == line && r.ch != eof && !startsSignature(r.ahead()) {
				return m, r.errorf(r.pos, "expected a modifier: nocase, wide, ascii, fullword, xor, base64, "+
					"base64wide or at (the bytes come before those)")
			}
			break
		}
		at := r.pos
		word := r.take(16, isAlphanumeric)
		if word == "private" {
			return m, r.errorf(at, `the YARA modifier "private" is not supported: drop it, and leave out that `+
				`signature's matches in your own code, `+
				"or give the whole rule to %s", r.set.terms().Rules)
		} else if problem := m.refuse(word, hasHex); problem != "" {
			return m, r.errorf(at, "%s", problem)
		}
		args := arguments{parser: r}
		if cause := m.Add(word, &args); cause != nil {
			return m, cmp.Or(args.err, r.errorf(args.start, "%v", cause))
		}
		if word == "at" {
			m.offset, err = r.offset()
		}
	}
	return m, err
}

// refuse says why a word cannot follow the modifiers so far, or returns "".
func (m *modifiers) refuse(word string, hasHex bool) string {
	encodes := word == "xor" || strings.HasPrefix(word, "base64")
	switch {
	case word == "wide" && hasHex:
		return "wide applies only to text in quotes: in hex, write the zeros, as in 4D 00 5A 00"
	case hasHex && encodes:
		return word + " applies only to text in quotes"
	case word == "at" && m.Has(word):
		return "a signature has one at: for several offsets, repeat its name"
	case encodes && m.Has(word):
		return word + " is given twice"
	case m.Clash(word) != "":
		return word + " cannot go with " + m.Clash(word)
	}
	return ""
}

func isAlphanumeric(ch rune) bool { return unicode.IsLetter(ch) || unicode.IsDigit(ch) }

// offset reads the argument of at.
func (r *parser) offset() (int64, error) {
	args := arguments{parser: r}
	n, ok := args.number(62)
	if !ok {
		return 0, r.errorf(args.start,
			"at needs an offset from the start of the input, below 2^62, such as 257 or 0x101")
	}
	return int64(n), nil
}

// arguments is the [syntax.ArgumentReader] of a signature file.
type arguments struct {
	*parser
	start pos   // The first argument stands here.
	err   error // A text is not a valid literal for this reason.
}

func (a *arguments) Accept(punctuation string) bool {
	if a.skipSpace(false); !a.startsWith(punctuation) {
		return false
	}
	a.next()
	return true
}

func (a *arguments) Key() (byte, bool) {
	key, ok := a.number(8)
	return byte(key), ok
}

func (a *arguments) Text() (string, bool) {
	a.skipSpace(false)
	if a.start = a.pos; a.ch != '"' {
		return "", false
	}
	warnings, more := a.set.Warnings, a.set.moreWarnings // An alphabet is not taken for a path or for Snort's hex.
	text, err := a.stringLiteral()
	a.set.Warnings, a.set.moreWarnings, a.err = warnings, more, err
	return string(text), err == nil
}

// number reads a number that fits in some bits, in decimal or after 0x.
func (a *arguments) number(bits int) (uint64, bool) {
	a.skipSpace(false)
	a.start = cmp.Or(a.start, a.pos)
	base := 10
	digits, isHex := strings.CutPrefix(strings.ToLower(a.take(64, isAlphanumeric)), "0x")
	if isHex {
		base = 16
	}
	n, err := strconv.ParseUint(digits, base, bits)
	return n, err == nil
}
