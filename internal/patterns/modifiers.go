package patterns

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// modifierWords may follow the bytes of a signature.
var modifierWords = []string{"ascii", "at", "base64", "base64wide", "fullword", "nocase", "private", "wide", "xor"}

// modifiers are what follows the bytes of a signature.
type modifiers struct {
	words           []string
	offset          int64
	firstKey, keys  int    // of xor
	alphabet, wider string // of base64 and of base64wide
}

func (m *modifiers) has(word string) bool { return slices.Contains(m.words, word) }

// atModifier reports whether a modifier comes next, and not a signature of that name.
func (r *parser) atModifier() bool {
	if r.ch < 'a' || r.ch > 'x' {
		return false
	}
	if r.yara {
		return slices.ContainsFunc(modifierWords, r.atWord)
	}
	return slices.ContainsFunc(modifierWords, r.startsWith) && startsModifier(r.ahead())
}

// atWord reports whether an identifier comes next.
func (r *parser) atWord(word string) bool {
	if !r.startsWith(word) {
		return false
	}
	b, _ := r.in.Peek(2 * len(word))
	b = r.narrow(b)
	return len(b) < len(word) || !inIdentifier(rune(b[len(word)-1]))
}

// clashes are the modifiers that cannot go together, as in YARA.
var clashes = [][2]string{
	{"xor", "nocase"}, {"base64", "nocase"}, {"base64wide", "nocase"}, {"base64", "xor"}, {"base64wide", "xor"},
	{"base64", "fullword"}, {"base64wide", "fullword"},
}

// modifiers reads those of a signature, which may go on over several lines.
func (r *parser) modifiers(hasHex bool) (m modifiers, err error) {
	for r.inFile && err == nil {
		line := r.line
		if r.skipSpace(true); !r.atModifier() || r.line != line && r.startsWith("private rule") {
			if !r.yara && r.line == line && r.ch != eof && !startsSignature(r.ahead()) {
				return m, r.errorf(r.pos, "expected a modifier: nocase, wide, ascii, fullword, xor, base64, base64wide or at (the bytes come before those)")
			}
			break
		}
		at := r.pos
		word := r.take(16, isAlphanumeric)
		r.newer = true
		if word == "private" && !r.yara {
			return m, r.errorf(at, `the YARA modifier "private" is not supported: drop it, and leave out that signature's matches in your own code, `+
				"or give the whole rule to %s", r.set.terms().Rules)
		} else if problem := m.refuse(word, hasHex, r.yara); problem != "" {
			return m, r.errorf(at, "%s", problem)
		}
		switch m.words = append(m.words, word); word {
		case "at":
			m.offset, err = r.number(62, "at needs an offset from the start of the input, below 2^62, such as 257 or 0x101")
		case "xor":
			m.firstKey, m.keys, err = r.xorKeys()
		case "base64":
			m.alphabet, err = r.alphabet()
		case "base64wide":
			m.wider, err = r.alphabet()
		}
	}
	return m, err
}

// refuse says why a word cannot follow the modifiers so far, or returns "".
func (m *modifiers) refuse(word string, hasHex, yara bool) string {
	encodes := word == "xor" || strings.HasPrefix(word, "base64")
	switch {
	case word == "at" && yara:
		return "in a rule file, at belongs in the condition"
	case word == "wide" && hasHex:
		return "wide applies only to text in quotes: in hex, write the zeros, as in 4D 00 5A 00"
	case hasHex && (encodes || yara && word != "private"):
		return word + " applies only to text in quotes"
	case word == "at" && m.has(word):
		return "a signature has one at: for several offsets, repeat its name"
	case (encodes || yara) && m.has(word):
		return word + " is given twice"
	}
	for _, pair := range clashes {
		if i := slices.Index(pair[:], word); i >= 0 && m.has(pair[1-i]) {
			return word + " cannot go with " + pair[1-i]
		}
	}
	return ""
}

func isAlphanumeric(ch rune) bool { return unicode.IsLetter(ch) || unicode.IsDigit(ch) }

// number reads one of at most so many bits, in decimal or after 0x, or in a rule file after 0o
// or before KB or MB.
func (r *parser) number(bits int, problem string) (int64, error) {
	r.skipSpace(false)
	at, base := r.pos, 10
	word := r.take(64, isAlphanumeric)
	digits, isHex := strings.CutPrefix(strings.ToLower(word), "0x")
	if isHex {
		base = 16
	} else if octal, ok := strings.CutPrefix(digits, "0o"); ok && r.yara {
		digits, base = octal, 8
	} else if zeros := strings.TrimLeft(word, "0"); r.yara && zeros != word && (zeros == "KB" || zeros == "MB") {
		digits = "0" // any other multiple is too large for the keys of xor, the only numbers there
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
func (r *parser) xorKeys() (first, n int, err error) {
	const problem = "xor takes a key or a range of keys from 0 to 255, as in xor(0x20) or xor(1-255)"
	if !r.accept('(') {
		return 0, 256, nil
	}
	at := r.pos
	least, err := r.number(8, problem)
	most := least
	if err == nil && r.accept('-') {
		most, err = r.number(8, problem)
	}
	if err == nil && (least > most || !r.accept(')')) {
		err = r.errorf(at, problem)
	}
	return int(least), int(most-least) + 1, err
}

// alphabet reads what may follow base64: 64 bytes, in quotes and parentheses.
func (r *parser) alphabet() (string, error) {
	if !r.accept('(') {
		return "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", nil
	}
	var text []byte
	var err error
	r.skipSpace(false)
	at, warnings, more := r.pos, r.set.Warnings, r.set.moreWarnings
	if r.ch == '"' {
		text, err = r.stringLiteral()
	}
	if r.set.Warnings, r.set.moreWarnings = warnings, more; err == nil && (len(text) != 64 || !r.accept(')')) {
		err = r.errorf(at, "the alphabet of base64 is a text of 64 bytes, in quotes and parentheses")
	}
	return string(text), err
}
