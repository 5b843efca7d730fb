package patterns

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
)

// hexWord reads a run of hex digits and wildcards with its 0x or \x prefix, if it
// has one, and returns the digits.
func (r *parser) hexWord(f *form) (string, error) {
	at := r.pos
	word := ""
	if r.ch == '\\' && !r.yara {
		word = `\`
		r.next()
	}
	word += r.take(2*automaton.MaxBytes+4, func(ch rune) bool { return ch == '?' || unicode.IsLetter(ch) || unicode.IsDigit(ch) })

	digits := word
	if len(word) > 2 && !r.yara && (word[0] == '0' || word[0] == '\\') && word[1]|0x20 == 'x' {
		if digits = word[2:]; len(digits) == 1 && word[0] == '0' && digits != "?" {
			digits = "0" + digits // 0xA, as in C and Go
		}
	}
	hint := "text goes in -pattern"
	if r.inFile {
		hint = `text goes in straight "double quotes"`
	}
	if r.yara {
		hint = "text cannot stand in a hex string"
	}
	switch bad := strings.IndexFunc(digits, func(ch rune) bool { return nibble(ch) < 0 && ch != '?' }); {
	case word == "":
		return "", r.errorf(at, "unexpected %q: expected hex digits or ?? (%s)", r.ch, hint)
	case bad >= 0:
		ch, _ := utf8.DecodeRuneInString(digits[bad:])
		return "", r.errorf(pos{at.line, at.col + len(word) - len(digits) + bad}, "%q is not a hex digit (%s)", ch, hint)
	case !r.set.hasRoom(len(*f) + len(digits)/2):
		r.stop(errTooLong)
		return "", r.fatal
	case len(digits)%2 == 1:
		return "", r.errorf(at, "odd number of hex digits: a byte takes two")
	}
	for i := 0; i < len(digits); i += 2 {
		c, _ := hexCell(digits[i], digits[i+1])
		*f = append(*f, c)
	}
	return digits, nil
}

// hexBytes reads bytes for as long as each is two digits and a space, which is most of a rule
// file. It reports whether there was any.
func (r *parser) hexBytes(f *form) bool {
	ahead, high, n := r.buffered(), byte(min(r.ch, 0xFF)), 0
	for ; n+3 <= len(ahead) && ahead[n+1] == ' ' && r.set.hasRoom(len(*f)+1); n += 3 {
		c, ok := hexCell(high, ahead[n])
		if !ok {
			break
		}
		*f, high = append(*f, c), ahead[n+2]
	}
	r.skipASCII(n)
	return n > 0
}

// hexCell returns the byte that two digits or wildcards stand for, if they are such.
func hexCell(high, low byte) (c cell, ok bool) {
	for _, digit := range [...]byte{high, low} {
		if c.value, c.mask = c.value<<4, c.mask<<4; nibble(rune(digit)) >= 0 {
			c.value, c.mask = c.value|byte(nibble(rune(digit))), c.mask|0xF
		} else if digit != '?' {
			return c, false
		}
	}
	c.inHex = true
	return c, true
}

// nibble returns the value of a hex digit, or -1.
func nibble(ch rune) int {
	switch {
	case '0' <= ch && ch <= '9':
		return int(ch - '0')
	case 'a' <= ch|0x20 && ch|0x20 <= 'f':
		return int(ch|0x20-'a') + 10
	}
	return -1
}

// colon reads a colon that follows so many words of hex. Between bytes it only parts
// them, but other tools put one after an offset, and two before modifiers.
func (r *parser) colon(words int, last string) error {
	at := r.pos
	switch r.next(); {
	case r.ch == ':':
		return r.errorf(at, "ClamAV's modifiers, such as ::i and ::fa, are not supported: in a signature file, write nocase, wide, ascii or fullword after the bytes")
	case len(last) >= 6 && r.ch == ' ':
		return r.errorf(at, "%s: is the offset of a hex dump, as xxd prints it: give only the bytes", last)
	case words == 1 && strings.Trim(last, "0123456789") == "" && r.digitsAhead() > len(last):
		r.warnf(at, "%s: is read as bytes, and not as ClamAV's offset; in a signature file, write at %[1]s after them", last)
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
