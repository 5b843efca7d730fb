package patterns

import (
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

// modifiers reads those of a signature, which may go on over several lines.
func (r *parser) modifiers(hasHex bool) (m modifiers, err error) {
	for r.inFile && err == nil {
		line := r.line
		if r.skipSpace(true); !r.atModifier() || r.line != line && r.startsWith("private rule") {
			if r.line == line && r.ch != eof && !startsSignature(r.ahead()) {
				return m, r.errorf(r.pos, "expected a modifier: nocase, wide, ascii, fullword, xor, base64, base64wide or at (the bytes come before those)")
			}
			break
		}
		at := r.pos
		word := r.take(16, isAlphanumeric)
		if word == "private" {
			return m, r.errorf(at, `the YARA modifier "private" is not supported: drop it, and leave out that signature's matches in your own code, `+
				"or give the whole rule to %s", r.set.terms().Rules)
		} else if problem := m.refuse(word, hasHex); problem != "" {
			return m, r.errorf(at, "%s", problem)
		}
		m.Words = append(m.Words, word)
		switch word {
		case "at":
			m.offset, err = r.number(62, "at needs an offset from the start of the input, below 2^62, such as 257 or 0x101")
		case "xor":
			m.FirstKey, m.LastKey, err = r.xorKeys()
		case "base64":
			m.Alphabet, err = r.alphabet()
		case "base64wide":
			m.WideAlphabet, err = r.alphabet()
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

// number reads one of at most so many bits, in decimal or after 0x.
func (r *parser) number(bits int, problem string) (int64, error) {
	r.skipSpace(false)
	at, base := r.pos, 10
	digits, isHex := strings.CutPrefix(strings.ToLower(r.take(64, isAlphanumeric)), "0x")
	if isHex {
		base = 16
	}
	n, err := strconv.ParseUint(digits, base, bits)
	if err != nil {
		return 0, r.errorf(at, "%s", problem)
	}
	return int64(n), nil
}

// accept skips a character if it comes next, after any spaces.
func (r *parser) accept(ch rune) bool {
	if r.skipSpace(false); r.ch != ch {
		return false
	}
	r.next()
	return true
}

// xorKeys reads what may follow xor: one key or a range of them, in parentheses.
func (r *parser) xorKeys() (first, last byte, err error) {
	if !r.accept('(') {
		return 0, 255, nil
	}
	at := r.pos
	least, err := r.number(8, syntax.KeysAdvice)
	most := least
	if err == nil && r.accept('-') {
		most, err = r.number(8, syntax.KeysAdvice)
	}
	if err == nil && (least > most || !r.accept(')')) {
		err = r.errorf(at, syntax.KeysAdvice)
	}
	return byte(least), byte(most), err
}

// alphabet reads what may follow base64: 64 bytes, in quotes and parentheses.
func (r *parser) alphabet() (string, error) {
	if !r.accept('(') {
		return syntax.StandardAlphabet, nil
	}
	var text []byte
	var err error
	r.skipSpace(false)
	at, warnings, more := r.pos, r.set.Warnings, r.set.moreWarnings
	if r.ch == '"' {
		text, err = r.stringLiteral()
	}
	if r.set.Warnings, r.set.moreWarnings = warnings, more; err == nil && (len(text) != 64 || !r.accept(')')) {
		err = r.errorf(at, syntax.AlphabetAdvice)
	}
	return string(text), err
}
