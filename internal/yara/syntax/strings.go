package syntax

import (
	"slices"
	"strings"
)

// Modifiers follow the value of a string.
type Modifiers struct {
	Words []string

	// With xor, the keys go from FirstKey to LastKey.
	FirstKey, LastKey byte

	// These are the alphabets of base64 and of base64wide, if the string has those modifiers.
	Alphabet, WideAlphabet string
}

// Has reports whether a word is among the modifiers.
func (m *Modifiers) Has(word string) bool { return slices.Contains(m.Words, word) }

// IsNarrow reports whether the string matches with one byte for each character.
func (m *Modifiers) IsNarrow() bool { return m.Has("ascii") || !m.Has("wide") }

// Clash returns the modifier so far that a word cannot go with, or "".
func (m *Modifiers) Clash(word string) string {
	clashes := [...][2]string{
		{"xor", "nocase"}, {"base64", "nocase"}, {"base64wide", "nocase"}, {"base64", "xor"}, {"base64wide", "xor"},
		{"base64", "fullword"}, {"base64wide", "fullword"},
	}
	for _, pair := range clashes {
		if i := slices.Index(pair[:], word); i >= 0 && m.Has(pair[1-i]) {
			return pair[1-i]
		}
	}
	return ""
}

// IsModifier reports whether a word is one.
func IsModifier(word string) bool {
	switch word {
	case "ascii", "at", "base64", "base64wide", "fullword", "nocase", "private", "wide", "xor":
		return true
	}
	return false
}

// The messages about the arguments of modifiers.
const (
	KeysAdvice     = "xor takes a key or a range of keys from 0 to 255, as in xor(0x20) or xor(1-255)"
	AlphabetAdvice = "the alphabet of base64 is a text of 64 bytes, in quotes and parentheses"
)

// StandardAlphabet is that of base64 unless another is given.
const StandardAlphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

// stringDeclaration parses one entry of the section of strings.
func (p *parser) stringDeclaration() String {
	s := String{At: p.at, Name: p.text}
	if strings.HasSuffix(s.Name, "*") {
		p.expected("the name of a string")
	}
	p.advance()
	p.expect("=")
	s.ValueAt = p.at
	switch {
	case p.is(`""`):
		p.fail(p.at, "the pattern is empty")
	case p.kind == quoted:
		s.Text = p.value
	case p.kind == regexpToken:
		s.Regexp = p.text
	case p.is("{"):
		s.Hex = p.hexString()
	default:
		p.expected("a text, a hex string or a regular expression")
	}
	p.advance()
	for IsModifier(p.text) {
		p.modifier(&s)
	}
	s.Source = p.file.text[s.ValueAt:p.end]
	if s.Alphabet != "" && s.WideAlphabet != "" && s.Alphabet != s.WideAlphabet {
		p.problem(s.ValueAt, "base64 and base64wide must have the same alphabet")
	}
	return s
}

// modifier parses one, with its arguments.
func (p *parser) modifier(s *String) {
	word := p.text
	switch {
	case word == "at":
		p.fail(p.at, "in a rule file, at belongs in the condition")
	case word == "wide" && s.Hex != nil:
		p.fail(p.at, "wide applies only to text in quotes: in hex, write the zeros, as in 4D 00 5A 00")
	case word != "private" && s.Hex != nil:
		p.fail(p.at, "%s applies only to text in quotes", word)
	case s.Has(word):
		p.fail(p.at, "%s is given twice", word)
	case s.Clash(word) != "":
		p.fail(p.at, "%s cannot go with %s", word, s.Clash(word))
	case s.Regexp != "" && (word == "xor" || strings.HasPrefix(word, "base64")):
		p.problem(s.At, "xor and base64 apply only to text in quotes")
	}
	s.Words = append(s.Words, word)
	p.advance()
	switch word {
	case "xor":
		s.FirstKey, s.LastKey = p.keys()
	case "base64":
		s.Alphabet = p.alphabet()
	case "base64wide":
		s.WideAlphabet = p.alphabet()
	}
}

// keys parses what may follow xor: one key or a range of keys, in parentheses.
func (p *parser) keys() (first, last byte) {
	if !p.accept("(") {
		return 0, 255
	}
	at := p.at
	key := func() byte {
		if p.kind != integer || p.integer > 255 {
			p.fail(p.at, KeysAdvice)
		}
		value := byte(p.integer)
		p.advance()
		return value
	}
	first = key()
	last = first
	if p.accept("-") {
		last = key()
	}
	if first > last || !p.accept(")") {
		p.fail(at, KeysAdvice)
	}
	return first, last
}

// alphabet parses what may follow base64: 64 bytes, in quotes and parentheses.
func (p *parser) alphabet() string {
	if !p.accept("(") {
		return StandardAlphabet
	}
	text := p.token
	p.advance()
	if text.kind != quoted || len(text.value) != 64 || !p.accept(")") {
		p.fail(text.at, AlphabetAdvice)
	}
	return text.value
}

// Widen returns text with a zero after each byte, which is what the modifier wide looks for.
func Widen(text string) string {
	wide := make([]byte, 2*len(text))
	for i := range len(text) {
		wide[2*i] = text[i]
	}
	return string(wide)
}

// Base64Within returns the characters of base 64 that depend on nothing but text, where so many bytes stand before
// text in their group of three.
func Base64Within(text string, before int, alphabet string) string {
	var encoded []byte
	for bit := (6 - 8*before%6) % 6; bit+6 <= 8*len(text); bit += 6 {
		pair := uint(text[bit/8]) << 8
		if bit/8+1 < len(text) {
			pair |= uint(text[bit/8+1])
		}
		encoded = append(encoded, alphabet[pair>>(10-bit%8)&63])
	}
	return string(encoded)
}
