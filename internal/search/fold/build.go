// Package fold says which characters are cases of each other, and which bytes a search must
// therefore take for the same.
package fold

import (
	"iter"
	"maps"
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"
)

// OtherCase returns the next case of r that has the same length in UTF-8, or r.
func OtherCase(r rune) rune {
	other := unicode.SimpleFold(r)
	for utf8.RuneLen(other) != utf8.RuneLen(r) {
		other = unicode.SimpleFold(other)
	}
	return other
}

// Bits are the bits that a change of case can alter. They are all that a prefilter needs to know of case folding, and
// each prefilter has its own copy.
type Bits struct {
	Folds   bool // Some bytes are case variants of each other, and the ASCII letters are among those.
	Unicode bool // Some letter outside ASCII matches in several cases.

	CaseMask uint64 `zero:"fold" doc:"the bit in which the cases of an ASCII letter differ, in each byte"`
	LeadBits uint64 `doc:"the bits in which the first bytes of a letter's cases differ"`
	RestBits uint64 `doc:"the bits in which the other bytes of a letter's cases differ"`
}

// A Folding says which bytes are case variants of each other: changing the case of a letter can turn one into the
// other, so the automaton and the prefilters take them for the same. In UTF-8, р is D1 80 and Р is D0 A0. A pattern
// with that letter makes D0 a variant of D1, and 80 a variant of A0. A key then also passes for some text that it does
// not match, which package verify rejects.
type Folding struct {
	Bits
	Letters    []rune `format:"%+q" line:"10" doc:"has every case of the patterns' non-ASCII letters, sorted."`
	OtherCases []rune `format:"%+q" line:"10" doc:"has the next case of each such letter, in a cycle."`

	variant   [256]byte // The variants of a byte form a cycle, and each leads to the next.
	canonical [256]byte // The greatest byte of a cycle stands for all of them.
	other     map[rune]rune
}

// New returns a folding in which no byte has a variant.
func New() *Folding {
	f := new(Folding)
	for c := range f.variant {
		f.variant[c], f.canonical[c] = byte(c), byte(c)
	}
	return f
}

// join merges the cycles of variants that x and y belong to.
func (f *Folding) join(x, y byte) {
	if canonical := max(f.canonical[x], f.canonical[y]); f.canonical[x] != f.canonical[y] {
		f.variant[x], f.variant[y] = f.variant[y], f.variant[x]
		for c := range f.Variants(x) {
			f.canonical[c] = canonical
		}
	}
}

// AddASCII makes the two cases of each ASCII letter variants of each other.
func (f *Folding) AddASCII() {
	for c := byte('a'); c <= 'z' && !f.Folds; c++ {
		f.join(c, c^CaseBit)
	}
	f.Folds, f.CaseMask = true, CaseBit*0x0101010101010101
}

// AddLetter makes the corresponding bytes in the cases of r variants of each other.
func (f *Folding) AddLetter(r rune) {
	if f.other == nil {
		f.other, f.Unicode = map[rune]rune{}, true
		f.AddASCII()
	}
	for ; f.other[r] == 0; r = f.other[r] {
		f.other[r] = OtherCase(r)
		this, next := string(r), string(f.other[r])
		for i := range len(this) {
			f.join(this[i], next[i])
			if i == 0 {
				f.LeadBits |= uint64(this[i] ^ next[i])
			} else {
				f.RestBits |= uint64(this[i] ^ next[i])
			}
		}
	}
}

// ListLetters fills in the tables of the letters that have been folded.
func (f *Folding) ListLetters() {
	f.Letters = slices.Collect(maps.Keys(f.other))
	sort.Slice(f.Letters, func(i, j int) bool { return f.Letters[i] < f.Letters[j] })
	for _, r := range f.Letters {
		f.OtherCases = append(f.OtherCases, f.other[r])
	}
}

// Variants yields c and each of its case variants.
func (f *Folding) Variants(c byte) iter.Seq[byte] {
	return func(yield func(byte) bool) {
		for other := c; yield(other) && f.variant[other] != c; other = f.variant[other] {
		}
	}
}

// CaseBitsOf returns the bits in which c differs from its case variants.
func (f *Folding) CaseBitsOf(c byte) (bits byte) {
	for other := range f.Variants(c) {
		bits |= c ^ other
	}
	return bits
}

// Spell returns s as the automaton spells it, with each byte replaced by its canonical variant.
func (f *Folding) Spell(s string) string {
	for i := 0; f.Folds && i < len(s); i++ {
		if f.canonical[s[i]] != s[i] {
			spelled := []byte(s)
			for j, c := range spelled {
				spelled[j] = f.canonical[c]
			}
			return string(spelled)
		}
	}
	return s
}

// Canonical returns the byte that stands for c and all its case variants.
func (f *Folding) Canonical(c byte) byte { return f.canonical[c] }

// HasVariant reports whether some other byte is taken for c.
func (f *Folding) HasVariant(c byte) bool { return f.variant[c] != c }

// HasLetter reports whether r is a letter outside ASCII that folds.
func (f *Folding) HasLetter(r rune) bool { return f.other[r] != 0 }

// Word returns up to eight bytes of s as a prefilter loads them, with every bit set that a change of case can alter.
func (f *Bits) Word(s string) (w uint64) {
	n := min(len(s), 8)
	for i := range n {
		w |= uint64(s[i]) << (8 * i)
	}
	return f.Fold(w) & (1<<(8*n) - 1)
}

// FoldByte is like [Bits.Fold] for one byte.
func (f *Bits) FoldByte(c byte) byte { return byte(f.Fold(uint64(c))) }
