package syntax

import (
	"errors"
	"slices"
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

// standardAlphabet is the alphabet of base64 unless another is given.
const standardAlphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

// An ArgumentReader reads the tokens that follow a modifier. Rule files and signature files each have one, since the
// two spell numbers and texts differently.
type ArgumentReader interface {
	// Accept moves past a bracket or a dash, if that comes next.
	Accept(punctuation string) bool

	// Key and Text each read one token, and report whether the token is a byte's value or a text in quotes.
	Key() (key byte, ok bool)
	Text() (text string, ok bool)
}

// Add adds a modifier, and reads its arguments if it has any.
func (m *Modifiers) Add(word string, r ArgumentReader) (err error) {
	m.Words = append(m.Words, word)
	switch word {
	case "xor":
		m.FirstKey, m.LastKey, err = readKeys(r)
	case "base64":
		m.Alphabet, err = readAlphabet(r)
	case "base64wide":
		m.WideAlphabet, err = readAlphabet(r)
	}
	return err
}

// readKeys reads what may follow xor: one key or a range of keys, in parentheses.
func readKeys(r ArgumentReader) (first, last byte, err error) {
	if !r.Accept("(") {
		return 0, 255, nil
	}
	first, ok := r.Key()
	last = first
	if ok && r.Accept("-") {
		last, ok = r.Key()
	}
	if !ok || first > last || !r.Accept(")") {
		return 0, 0, errors.New("xor takes a key or a range of keys from 0 to 255, as in xor(0x20) or xor(1-255)")
	}
	return first, last, nil
}

// readAlphabet reads what may follow base64: 64 bytes, in quotes and parentheses.
func readAlphabet(r ArgumentReader) (string, error) {
	if !r.Accept("(") {
		return standardAlphabet, nil
	}
	text, ok := r.Text()
	if !ok || len(text) != 64 || !r.Accept(")") {
		return "", errors.New("the alphabet of base64 is a text of 64 bytes, in quotes and parentheses")
	}
	return text, nil
}

// Widen returns text with a zero after each byte, which is what the modifier wide looks for.
func Widen(text string) string {
	wide := make([]byte, 2*len(text))
	for i := range len(text) {
		wide[2*i] = text[i]
	}
	return string(wide)
}

// Base64Within returns the characters of base 64 that depend on nothing but text, given the number of bytes before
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
