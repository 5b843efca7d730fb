package patterns

import (
	"bytes"
	"encoding/binary"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
)

// apply appends the forms that p has with some modifiers. In a rule file, wide text has a zero
// after each byte, whatever that is.
func (r *parser) apply(m *modifiers, all []automaton.Pattern, p automaton.Pattern) []automaton.Pattern {
	forms := make([]automaton.Pattern, 0, 2)
	p.FoldCase, p.FullWord, p.Anchored, p.Offset = m.has("nocase"), m.has("fullword"), m.has("at"), m.offset
	if m.has("ascii") || !m.has("wide") {
		forms = append(forms, p)
	}
	text := p.Bytes
	if m.has("wide") {
		if p.Hex, p.Wide = string(text), true; r.yara || !utf8.Valid(p.Bytes) {
			p.Bytes = interleave(p.Bytes)
		} else {
			p.Bytes = toUTF16(p.Hex)
		}
		forms = append(forms, p)
	}
	if m.keys == 0 && m.alphabet == "" && m.wider == "" {
		return append(all, forms...)
	}

	var encoded []automaton.Pattern
	for _, p := range forms {
		plain := p.Bytes
		p.Hex, p.InHex, p.KeepCase = string(text), slices.Repeat([]bool{true}, len(plain)), true
		for key := m.firstKey; key < m.firstKey+m.keys; key++ {
			p.Bytes = bytes.Clone(plain)
			for i := range p.Bytes {
				p.Bytes[i] ^= byte(key)
			}
			encoded = append(encoded, p)
		}
		for i, alphabet := range []string{m.alphabet, m.wider} {
			for before := 0; before < 3 && alphabet != ""; before++ {
				if p.Bytes, p.InHex, p.Wide = base64Within(plain, before, alphabet), nil, i == 1; p.Wide {
					p.Bytes = interleave(p.Bytes)
				}
				if len(p.Bytes) > 0 && !slices.ContainsFunc(encoded, func(q automaton.Pattern) bool { return r.set.sameForm(p, q) }) {
					encoded = append(encoded, p)
				}
			}
		}
	}
	return append(all, encoded...)
}

// base64Within returns the characters of base 64 that depend on nothing but text, where so many
// bytes stand before that in their group of three.
func base64Within(text []byte, before int, alphabet string) (encoded []byte) {
	for bit := (6 - 8*before%6) % 6; bit+6 <= 8*len(text); bit += 6 {
		pair := uint(text[bit/8]) << 8
		if bit/8+1 < len(text) {
			pair |= uint(text[bit/8+1])
		}
		encoded = append(encoded, alphabet[pair>>(10-bit%8)&63])
	}
	return encoded
}

// interleave returns text with a zero after each byte.
func interleave(text []byte) []byte {
	wide := make([]byte, 2*len(text))
	for i, c := range text {
		wide[2*i] = c
	}
	return wide
}

func toUTF16(text string) (wide []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		wide = binary.LittleEndian.AppendUint16(wide, unit)
	}
	return wide
}
