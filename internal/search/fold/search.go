package fold

import (
	"slices"
	"unicode/utf8"
)

// CaseBit is the bit in which the two cases of an ASCII letter differ.
const CaseBit = 0x20

// IsLetter reports whether c is an ASCII letter.
func IsLetter(c byte) bool { return 'a' <= c|CaseBit && c|CaseBit <= 'z' }

// Fold sets all the bits of w that a change of case can alter. That also merges some bytes that are not cases of each
// other, which a prefilter can afford.
func (f *Bits) Fold(w uint64) uint64 {
	if f.Unicode {
		// A byte outside ASCII has bit 7 set, and the first byte of a character has bit 6 set too.
		high := w >> 7 & 0x0101010101010101
		w |= high*f.RestBits | high&(w>>6)*f.LeadBits
	}
	return w | f.CaseMask
}

// FoldLetters sets the bits of w that a change of case can alter. It keeps a zero apart from a space, since both fill
// much of some inputs.
func (f *Bits) FoldLetters(w uint64) uint64 {
	if !f.Folds {
		return w
	}
	if f.Unicode {
		return f.Fold(w)
	}
	return w | w>>1&f.CaseMask // Every letter has bit 6 set, which is shifted to the bit of its case.
}

// NextCase returns the next case of r, or r if it has no other.
func (f *Folding) NextCase(r rune) rune {
	if r < utf8.RuneSelf && IsLetter(byte(r)) {
		return r ^ CaseBit
	}
	if i, ok := slices.BinarySearch(f.Letters[:], r); ok {
		return f.OtherCases[i]
	}
	return r
}

// SameLetter reports whether b starts with r in some case, or is too short to tell.
func (f *Folding) SameLetter(b []byte, r rune) bool {
	var spelled [utf8.UTFMax]byte
	for other := r; ; {
		if n := min(utf8.EncodeRune(spelled[:], other), len(b)); string(spelled[:n]) == string(b[:n]) {
			return true
		}
		other = f.NextCase(other)
		if other == r {
			return false
		}
	}
}

// SameText reports whether text starts with b, apart from the case of its letters.
func (f *Folding) SameText(b []byte, text string) bool {
	if string(b) == text[:len(b)] {
		return true
	}
	if !f.Unicode {
		for i, x := range b {
			if x != text[i] && (x^CaseBit != text[i] || !IsLetter(x)) {
				return false
			}
		}
		return true
	}
	for i, r := range text {
		end := min(i+utf8.RuneLen(r), len(b))
		mayDiffer := i < end && (b[i] != text[i] || b[end-1] != text[end-1] || end-i > 2)
		if mayDiffer && !f.SameLetter(b[i:], r) {
			return false
		}
	}
	return true
}
