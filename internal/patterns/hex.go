package patterns

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// hexWord reads a run of hex digits and wildcards with its 0x or \x prefix, if it
// has one, and returns the digits.
func (r *parser) hexWord(f *form) (string, error) {
	at := r.pos
	word := ""
	if r.ch == '\\' {
		word = `\`
		r.next()
	}
	word += r.take(2*automaton.MaxBytes+4, func(ch rune) bool {
		return ch == '?' || unicode.IsLetter(ch) || unicode.IsDigit(ch)
	})

	digits := word
	if len(word) > 2 && (word[0] == '0' || word[0] == '\\') && word[1]|0x20 == 'x' {
		if digits = word[2:]; len(digits) == 1 && word[0] == '0' && digits != "?" {
			digits = "0" + digits // 0xA, as in C and Go
		}
	}
	hint := "text goes in -pattern"
	if r.inFile {
		hint = `text goes in straight "double quotes"`
	}
	switch bad := strings.IndexFunc(digits, func(ch rune) bool { return !isNibble(ch) }); {
	case word == "":
		return "", r.errorf(at, "unexpected %q: expected hex digits or ?? (%s)", r.ch, hint)
	case bad >= 0:
		ch, _ := utf8.DecodeRuneInString(digits[bad:])
		return "", r.errorf(pos{at.line, at.col + len(word) - len(digits) + bad}, "%q is not a hex digit (%s)", ch,
			hint)
	case !r.set.hasRoom(len(*f) + len(digits)/2):
		r.stop(errTooLong)
		return "", r.fatal
	case len(digits)%2 == 1:
		return "", r.errorf(at, "odd number of hex digits: a byte takes two")
	}
	for i := 0; i < len(digits); i += 2 {
		value, mask := syntax.HexPair(digits[i], digits[i+1])
		*f = append(*f, cell{value: value, mask: mask, inHex: true})
	}
	return digits, nil
}

// colon reads a colon that follows a given number of words of hex. Between bytes it only parts
// them, but other tools put one after an offset, and two before modifiers.
func (r *parser) colon(words int, last string) error {
	at := r.pos
	switch r.next(); {
	case r.ch == ':':
		return r.errorf(at, "ClamAV's modifiers, such as ::i and ::fa, are not supported: in a signature file, "+
			"write nocase, wide, ascii or fullword after the bytes")
	case len(last) >= 6 && r.ch == ' ':
		return r.errorf(at, "%s: is the offset of a hex dump, as xxd prints it: give only the bytes", last)
	case words == 1 && strings.Trim(last, "0123456789") == "" && r.digitsAhead() > len(last):
		r.warnf(at, "%s: is read as bytes, and not as ClamAV's offset; in a signature file, write at %[1]s after them",
			last)
	}
	return nil
}

// digitsAhead counts the hex digits and wildcards that come next, up to a few dozen.
func (r *parser) digitsAhead() int {
	rest := strings.TrimPrefix(r.ahead(), "0x")
	return len(rest) - len(strings.TrimLeft(rest, "0123456789abcdefABCDEF?"))
}

// atJump reports whether a number or a range and "}" come next. After other bytes,
// ClamAV's {10} is a gap, and must not be read as the byte 10.
func (r *parser) atJump() bool {
	rest := strings.TrimLeft(r.ahead(), "0123456789-")
	return '0' <= r.ch && r.ch <= '9' && strings.HasPrefix(rest, "}")
}

// isNibble reports whether ch is a hex digit or a wildcard.
func isNibble(ch rune) bool { return strings.ContainsRune("0123456789abcdefABCDEF?", ch) }
