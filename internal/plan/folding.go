package plan

import (
	"iter"
	"maps"
	"slices"

	"github.com/kmpgen/kmpgen/internal/fold"
)

// Folding says which bytes the automaton and the filters take for the same, because
// changing the case of a letter can turn one into the other. In UTF-8, р is D1 80 and Р is
// D0 A0, so a pattern with that letter makes D0 a twin of D1, and 80 a twin of A0. A key
// then also passes for some text that it does not match, which the checks reject.
type Folding struct {
	Fold    bool // some bytes are twins, and among them the cases of ASCII letters
	Unicode bool // some letter outside ASCII matches in several cases

	Letters    []rune `doc:"has every case of each letter outside ASCII that the patterns have, in order."`
	OtherCases []rune `doc:"has, for each of those, the next of its cases. The last leads back to the first."`
	CaseMask   uint64 `doc:"has the bit in which the cases of an ASCII letter differ, in each byte"`
	LeadBits   uint64 `doc:"the bits in which the first bytes of a letter's cases differ"`
	RestBits   uint64 `doc:"the bits in which their other bytes differ"`

	twin  [256]byte // leads round the ring of a byte's twins
	usual [256]byte // the greatest byte of that ring, which stands for all
	other map[rune]rune
}

// reset makes every byte its only twin.
func (f *Folding) reset() {
	for c := range f.twin {
		f.twin[c], f.usual[c] = byte(c), byte(c)
	}
}

// join makes twins of x and y, and of all their twins.
func (f *Folding) join(x, y byte) {
	if usual := max(f.usual[x], f.usual[y]); f.usual[x] != f.usual[y] {
		f.twin[x], f.twin[y] = f.twin[y], f.twin[x]
		for c := range f.twins(x) {
			f.usual[c] = usual
		}
	}
}

// foldASCII makes twins of the cases of ASCII letters.
func (f *Folding) foldASCII() {
	for c := byte('a'); c <= 'z' && !f.Fold; c++ {
		f.join(c, c^fold.CaseBit)
	}
	f.Fold, f.CaseMask = true, fold.CaseBit*0x0101010101010101
}

// foldLetter makes twins of the bytes of the cases of r.
func (f *Folding) foldLetter(r rune) {
	if f.other == nil {
		f.other, f.Unicode = map[rune]rune{}, true
		f.foldASCII()
	}
	for ; f.other[r] == 0; r = f.other[r] {
		f.other[r] = fold.OtherCase(r)
		this, next := string(r), string(f.other[r])
		for i := range len(this) {
			if f.join(this[i], next[i]); i == 0 {
				f.LeadBits |= uint64(this[i] ^ next[i])
			} else {
				f.RestBits |= uint64(this[i] ^ next[i])
			}
		}
	}
}

// listLetters fills in the tables of the letters that have been folded.
func (f *Folding) listLetters() {
	f.Letters = slices.Sorted(maps.Keys(f.other))
	for _, r := range f.Letters {
		f.OtherCases = append(f.OtherCases, f.other[r])
	}
}

// twins yields c and each of its twins.
func (f *Folding) twins(c byte) iter.Seq[byte] {
	return func(yield func(byte) bool) {
		for other := c; yield(other) && f.twin[other] != c; other = f.twin[other] {
		}
	}
}

// caseBits returns the bits in which c differs from its twins.
func (f *Folding) caseBits(c byte) (bits byte) {
	for other := range f.twins(c) {
		bits |= c ^ other
	}
	return bits
}

// spell returns s as the automaton spells it: with one byte for all its twins.
func (f *Folding) spell(s string) string {
	for i := 0; f.Fold && i < len(s); i++ {
		if f.usual[s[i]] != s[i] {
			spelled := []byte(s)
			for j, c := range spelled {
				spelled[j] = f.usual[c]
			}
			return string(spelled)
		}
	}
	return s
}

// blur returns c as the filters hash it, with every bit set that a change of case can alter.
// That also merges some bytes that are not twins, which a filter can afford.
func (f *Folding) blur(c byte) byte {
	switch {
	case !f.Fold:
		return c
	case c >= 0xC0:
		return c | fold.CaseBit | byte(f.RestBits|f.LeadBits)
	case c >= 0x80:
		return c | fold.CaseBit | byte(f.RestBits)
	}
	return c | fold.CaseBit
}
