package sigs

import (
	"encoding/binary"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
)

// modifierWord matches a word that may follow the bytes of a signature.
var modifierWord = regexp.MustCompile(`^(ascii|at|base64|base64wide|fullword|nocase|private|wide|xor)($|[\s\pZ(#/])`)

// refused has the advice for each modifier of YARA that is not supported.
var refused = map[string]string{
	"xor":        "repeat the name with the bytes in hex for each key that matters",
	"base64":     "repeat the name with the text encoded at each of its three alignments",
	"base64wide": "repeat the name with the text encoded at each of its three alignments, and add wide",
	"private":    "drop it, and leave out that signature's matches in your own code",
}

// modifiers are what follows the bytes of a signature.
type modifiers struct {
	ascii, wide, nocase, fullword, anchored bool
	offset                                  int64
}

// atModifier reports whether a modifier comes next, and not a signature of that name.
func (r *parser) atModifier() bool {
	if r.ch < 'a' || r.ch > 'x' {
		return false
	}
	ahead := r.ahead()
	return modifierWord.MatchString(ahead) && !nextSignature.MatchString(ahead)
}

// modifiers reads those of a signature, which may go on over several lines.
func (r *parser) modifiers(hasHex bool) (m modifiers, err error) {
	for r.inFile {
		line := r.line
		if r.skipSpace(true); !r.atModifier() || r.line != line && r.startsWith("private rule") {
			if r.line == line && r.ch != eof && !nextSignature.MatchString(r.ahead()) {
				return m, r.errorf(r.pos, "expected a modifier: nocase, wide, ascii, fullword or at (the bytes come before those)")
			}
			break
		}
		at := r.pos
		r.newer = true
		switch word := r.take(16, isAlphanumeric); {
		case refused[word] != "":
			return m, r.errorf(at, "the YARA modifier %q is not supported: %s", word, refused[word])
		case word == "wide" && hasHex:
			return m, r.errorf(at, `wide applies only to text in quotes: in hex, write the zeros, as in 4D 00 5A 00`)
		case word == "at" && m.anchored:
			return m, r.errorf(at, "a signature has one at: for several offsets, repeat its name")
		case word == "at":
			if m.offset, err = r.offset(); err != nil {
				return m, err
			}
			m.anchored = true
		default:
			m.ascii, m.wide, m.nocase, m.fullword = m.ascii || word == "ascii", m.wide || word == "wide", m.nocase || word == "nocase", m.fullword || word == "fullword"
		}
	}
	return m, nil
}

func isAlphanumeric(ch rune) bool { return unicode.IsLetter(ch) || unicode.IsDigit(ch) }

// offset reads the number after at.
func (r *parser) offset() (int64, error) {
	r.skipSpace(false)
	at, base := r.pos, 10
	digits, isHex := strings.CutPrefix(strings.ToLower(r.take(64, isAlphanumeric)), "0x")
	if isHex {
		base = 16
	}
	n, err := strconv.ParseUint(digits, base, 62)
	if err != nil {
		return 0, r.errorf(at, "at needs an offset from the start of the input, below 2^62, such as 257 or 0x101")
	}
	return int64(n), nil
}

// apply returns the forms that p has with these modifiers.
func (m modifiers) apply(p automaton.Pattern) (forms []automaton.Pattern) {
	p.FoldCase, p.FullWord, p.Anchored, p.Offset = m.nocase, m.fullword, m.anchored, m.offset
	if m.ascii || !m.wide {
		forms = append(forms, p)
	}
	if m.wide {
		p.Hex, p.Bytes, p.Wide = string(p.Bytes), widen(p.Bytes), true
		forms = append(forms, p)
	}
	return forms
}

// widen returns text in UTF-16LE or, if it is not UTF-8, with a zero after each byte.
func widen(text []byte) (wide []byte) {
	units := utf16.Encode([]rune(string(text)))
	if !utf8.Valid(text) {
		units = units[:0]
		for _, c := range text {
			units = append(units, uint16(c))
		}
	}
	for _, unit := range units {
		wide = binary.LittleEndian.AppendUint16(wide, unit)
	}
	return wide
}
