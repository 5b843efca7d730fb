package sigs

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
)

// foreign names the syntax of other tools, by the character it starts with.
var foreign = map[rune]string{
	'[': "jumps such as [4-6] are not supported: write ?? for each byte of a fixed gap",
	'(': "alternatives such as (a|b) are not supported: write a signature for each",
	'|': "alternatives such as (a|b) are not supported: write a signature for each",
	'*': "the * gap is not supported: write ?? for each byte of a fixed gap",
	'~': "negation (~) is not supported",
	'!': "negation (!) is not supported",
	'/': "regular expressions and // or /* comments are not supported: a comment starts with #",
}

// modifiers are the words that YARA allows after a string.
var modifiers = []string{"ascii", "base64", "base64wide", "fullword", "nocase", "private", "wide", "xor"}

// value reads the bytes of one pattern, up to its end or a comment.
func (r *parser) value() (p automaton.Pattern, err error) {
	r.skipSpace()
	start, brace := r.pos, pos{}
	var spelled []string
	words, lastWord := 0, ""
	for ; err == nil; r.skipSpace() {
		switch at := r.pos; {
		case r.atLineEnd() || r.ch == '#' && r.inFile:
			p.Hex = strings.Join(spelled, " ")
			return r.finish(p, start, brace)
		case nibble(r.ch) < 0 && foreign[r.ch] != "":
			err = r.errorf(at, "%s", foreign[r.ch])
		case r.ch == '{' && brace == pos{}:
			brace = at
			if r.next(); len(p.Bytes) > 0 && r.atJump() {
				err = r.jumpError(at)
			}
		case r.ch == '{' || r.ch == '-' && brace != pos{}:
			err = r.jumpError(at)
		case r.ch == '}' && brace != pos{}:
			brace = pos{}
			r.next()
		case r.ch == ':':
			err = r.colon(words, lastWord)
		case r.ch == ',' || r.ch == '-':
			r.next()
		case (r.ch == '"' || r.ch == '`') && r.inFile:
			err = r.stringLiteral(&p)
		default:
			from := len(p.Bytes)
			var digits string
			if digits, err = r.hexWord(&p); !r.inFile && len(p.Bytes) > from {
				spelled = append(spelled, digits)
			}
			words, lastWord = words+1, digits
		}
	}
	return p, err
}

// colon reads a colon that follows so many words of hex. Between bytes it only parts
// them, but other tools put one after an offset, and two before modifiers.
func (r *parser) colon(words int, last string) error {
	at := r.pos
	switch r.next(); {
	case r.ch == ':':
		return r.errorf(at, "ClamAV's modifiers, such as ::i and ::fa, are not supported: drop them, and for either case use -i")
	case len(last) >= 6 && r.ch == ' ':
		return r.errorf(at, "%s: is the offset of a hex dump, as xxd prints it: give only the bytes", last)
	case words == 1 && strings.Trim(last, "0123456789") == "" && r.digitsAhead() > len(last):
		r.warnf(at, "%s: is read as bytes, and not as ClamAV's offset", last)
	}
	return nil
}

// digitsAhead counts the hex digits and wildcards that come next, up to a few dozen.
func (r *parser) digitsAhead() int {
	rest := strings.TrimPrefix(r.ahead(), "0x")
	return len(rest) - len(strings.TrimLeft(rest, "0123456789abcdefABCDEF?"))
}

// finish checks a whole pattern. An unclosed brace is at brace.
func (r *parser) finish(p automaton.Pattern, start, brace pos) (automaton.Pattern, error) {
	switch fixed := bytes.Count(p.Mask, []byte{0xFF}); {
	case brace != pos{}:
		return p, r.errorf(brace, `this "{" is not closed on its line`)
	case len(p.Bytes) == 0:
		return p, r.errorf(start, "the pattern is empty")
	case fixed == 0:
		return p, r.errorf(start, "the pattern has no fixed byte: at least one must be free of wildcards")
	case fixed == len(p.Mask):
		p.Mask = nil
	}
	return p, nil
}

func (r *parser) jumpError(at pos) error {
	return r.errorf(at, "jumps such as {4-6} or {4} are not supported: write ?? for each byte of a fixed gap")
}

// atJump reports whether a number or a range and "}" come next. After other bytes,
// ClamAV's {10} is a gap, and must not be read as the byte 10.
func (r *parser) atJump() bool {
	rest := strings.TrimLeft(r.ahead(), "0123456789-")
	return '0' <= r.ch && r.ch <= '9' && strings.HasPrefix(rest, "}")
}

// hexWord reads a run of hex digits and wildcards with its 0x or \x prefix, if it
// has one, and returns the digits.
func (r *parser) hexWord(p *automaton.Pattern) (string, error) {
	at := r.pos
	word := ""
	if r.ch == '\\' {
		word = `\`
		r.next()
	}
	word += r.take(2*automaton.MaxBytes+4, func(ch rune) bool { return ch == '?' || unicode.IsLetter(ch) || unicode.IsDigit(ch) })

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
	switch bad := strings.IndexFunc(digits, func(ch rune) bool { return nibble(ch) < 0 && ch != '?' }); {
	case word == "":
		return "", r.errorf(at, "unexpected %q: expected hex digits or ?? (%s)", r.ch, hint)
	case bad >= 0 && r.inFile && slices.Contains(modifiers, word):
		return "", r.errorf(at, "the YARA modifier %q is not supported (for either case, use -i)", word)
	case bad >= 0:
		ch, _ := utf8.DecodeRuneInString(digits[bad:])
		return "", r.errorf(pos{at.line, at.col + len(word) - len(digits) + bad}, "%q is not a hex digit (%s)", ch, hint)
	case !r.set.hasRoom(len(p.Bytes) + len(digits)/2):
		r.stop(errTooLong)
		return "", r.fatal
	case len(digits)%2 == 1:
		return "", r.errorf(at, "odd number of hex digits: a byte takes two")
	}
	for i := 0; i < len(digits); i += 2 {
		var value, mask byte
		for _, ch := range digits[i : i+2] {
			if value, mask = value<<4, mask<<4; ch != '?' {
				value, mask = value|byte(nibble(ch)), mask|0xF
			}
		}
		p.Bytes, p.Mask = append(p.Bytes, value), append(p.Mask, mask)
	}
	return digits, nil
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

// stringLiteral reads a Go string literal, interpreted or raw.
func (r *parser) stringLiteral(p *automaton.Pattern) error {
	open, mark := r.pos, r.ch
	for r.next(); r.ch != mark; {
		if r.atLineEnd() {
			return r.errorf(open, "this string is not closed on its line")
		}
		ch, encode := r.ch, true
		if ch != '\\' || mark == '`' {
			r.next()
		} else {
			at := r.pos
			escape := r.escape()
			var err error
			if ch, encode, _, err = strconv.UnquoteChar(escape, '"'); err != nil {
				return r.errorf(at, `%#q is not an escape of Go (a backslash is \\)`, escape)
			}
		}
		if encode {
			r.set.noteCase(ch)
			p.Bytes = utf8.AppendRune(p.Bytes, ch)
		} else {
			p.Bytes = append(p.Bytes, byte(ch))
		}
		for len(p.Mask) < len(p.Bytes) {
			p.Mask = append(p.Mask, 0xFF)
		}
		if !r.set.hasRoom(len(p.Bytes)) {
			r.stop(errTooLong)
		}
	}
	r.next()
	return nil
}

// escape reads a backslash and as many characters as the next one calls for.
func (r *parser) escape() string {
	r.next()
	length := 1
	switch r.ch {
	case 'x', '0', '1', '2', '3', '4', '5', '6', '7':
		length = 3
	case 'u':
		length = 5
	case 'U':
		length = 9
	}
	return `\` + r.take(length, func(ch rune) bool { return length == 1 || ch != '"' })
}
