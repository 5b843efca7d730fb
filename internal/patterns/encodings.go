package patterns

import (
	"bytes"
	"encoding/binary"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

func toUTF16(text string) (wide []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		wide = binary.LittleEndian.AppendUint16(wide, unit)
	}
	return wide
}

// withModifiers returns the patterns that some forms stand for under their modifiers.
func (set *Set) withModifiers(forms []form, m *modifiers) (patterns []automaton.Pattern, err error) {
	if keys := int(m.LastKey-m.FirstKey) + 1; keys > 1 && !set.hasRoom(keys*len(forms[0])) {
		return nil, errTooLong
	}
	for _, f := range forms {
		p, err := f.pattern()
		if err != nil {
			return nil, err
		}
		p.FoldCase, p.FullWord = m.Has("nocase"), m.Has("fullword")
		p.Anchored, p.Offset = m.Has("at"), m.offset
		first := len(patterns)
		if m.IsNarrow() {
			patterns = append(patterns, p)
		}
		if m.Has("wide") {
			patterns = append(patterns, m.widened(p))
		}
		if m.Has("xor") || m.Alphabet != "" || m.WideAlphabet != "" {
			patterns = append(patterns[:first], set.encoded(patterns[first:], string(p.Bytes), m)...)
		}
	}
	return patterns, nil
}

// widened returns the wide form of a text.
func (m *modifiers) widened(p automaton.Pattern) automaton.Pattern {
	p.Hex, p.Wide = string(p.Bytes), true
	if m.widensBytes || !utf8.Valid(p.Bytes) {
		p.Bytes = []byte(syntax.Widen(p.Hex))
	} else {
		p.Bytes = toUTF16(p.Hex)
	}
	return p
}

// encoded returns what xor, base64 and base64wide make of the forms of a text.
func (set *Set) encoded(forms []automaton.Pattern, text string, m *modifiers) (encoded []automaton.Pattern) {
	for _, p := range forms {
		plain := p.Bytes
		p.Hex, p.KeepCase = text, true
		p.InHex = slices.Repeat([]bool{true}, len(plain))
		for key := int(m.FirstKey); key <= int(m.LastKey) && m.Has("xor"); key++ {
			p.Bytes = bytes.Clone(plain)
			for i := range p.Bytes {
				p.Bytes[i] ^= byte(key)
			}
			encoded = append(encoded, p)
		}
		for i, alphabet := range []string{m.Alphabet, m.WideAlphabet} {
			for before := 0; before < 3 && alphabet != ""; before++ {
				spelled := syntax.Base64Within(string(plain), before, alphabet)
				p.InHex, p.Wide = nil, i == 1
				if p.Wide {
					spelled = syntax.Widen(spelled)
				}
				p.Bytes = []byte(spelled)
				isSame := func(q automaton.Pattern) bool { return set.sameForm(p, q) }
				if spelled != "" && !slices.ContainsFunc(encoded, isSame) {
					encoded = append(encoded, p)
				}
			}
		}
	}
	return encoded
}
