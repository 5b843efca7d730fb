package verify

import (
	"encoding/binary"
	"unsafe"

	"github.com/kmpgen/kmpgen/internal/search/fold"
)

// LetterMask stands for an ASCII letter in either case.
const LetterMask = 0xFF &^ fold.CaseBit

// NibbleMask stands for a fixed first nibble, or a letter whose other case has that.
const NibbleMask = 0xF0 &^ fold.CaseBit

// ScriptMask stands for a byte of a letter outside ASCII, in any case.
const ScriptMask = 0xC0

// KeyOf returns the part of pattern p that the automaton looks for.
func (v *Verifier) KeyOf(p int) string {
	if v.Masked {
		e := &v.Patterns[p]
		return e.Text[e.Lead : len(e.Text)-e.Trail]
	}
	return v.Patterns[p].Text
}

// FitsOnly reports whether the only pattern matches in b[at:end], where its key stands.
func (v *Verifier) FitsOnly(b []byte, at, end int) bool {
	return (!v.Case.Unicode || v.Case.SameText(b[at:end], v.Patterns[0].Text)) &&
		(!v.WholeWords || !touchesWord(b[:at], b[end:]))
}

// Fits reports whether pattern p, whose key the automaton has found, matches from b[at] on.
func (v *Verifier) Fits(base int64, b []byte, at, p int) bool {
	e := &v.Patterns[p]
	return (!v.Compares || v.HasText(b[at:at+len(e.Text)], e)) &&
		(!v.Conditions || v.holds(base, b, at, at+len(e.Text), e))
}

// HasText reports whether b is the text of e, given that the automaton has found its key there.
func (v *Verifier) HasText(b []byte, e *Entry) bool {
	if v.Masks && e.Mask != "" {
		return v.fitsMask(b, e.Text, e.Mask)
	}
	if v.Exacts && e.Exact {
		return string(b) == e.Text
	}
	return !v.Case.Unicode || v.Case.SameText(b, e.Text)
}

// holds reports whether the conditions of e hold for a match in b[at:end].
func (v *Verifier) holds(base int64, b []byte, at, end int, e *Entry) bool {
	return v.isAtOffset(base+int64(at), e) && (!v.Neighbours || !v.touches(b[:at], b[end:], e))
}

// fitsMask reports whether text starts with b, in the bits of mask.
func (v *Verifier) fitsMask(b []byte, text, mask string) bool {
	i := 0
	for ; i+8 <= len(b); i += 8 {
		differ := binary.LittleEndian.Uint64(b[i:]) ^ binary.LittleEndian.Uint64(View(text[i:i+8]))
		if differ&binary.LittleEndian.Uint64(View(mask[i:i+8])) != 0 {
			return false
		}
	}
	for ; i < len(b); i++ {
		if (b[i]^text[i])&mask[i] != 0 {
			return false
		}
	}
	if v.FoldsNibble {
		// That mask leaves out the case bit, but only a letter has another case.
		for i, x := range b {
			if mask[i] == NibbleMask && (x^text[i])&fold.CaseBit != 0 && !fold.IsLetter(x) {
				return false
			}
		}
	}
	if v.Case.Unicode {
		for i, r := range text {
			if i < len(b) && mask[i] == ScriptMask && !v.Case.SameLetter(b[i:], r) {
				return false
			}
		}
	}
	return true
}

// MayGoOn reports whether more input is needed to decide if entry n matches from b[at] on.
func (v *Verifier) MayGoOn(base int64, b []byte, at, n, below int) (open bool) {
	e := &v.Patterns[n]
	if v.HasPieces && e.From < e.To {
		v.follow(b, at, -1, e, e.From, e.Number, func(end, p int) {
			open = open || (!v.FirstWins || p < below) && v.needsMore(b, end, e)
		})
	} else {
		if v.FirstWins && (v.HasPieces && e.Number >= below || !v.HasPieces && n >= below) {
			return false // Only a pattern with a lower number can still win.
		}
		end := at + len(e.Text)
		open = v.needsMore(b, end, e) && v.startsText(b[at:min(end, len(b))], e)
	}
	return open && v.isAtOffset(base+int64(at), e) && (!v.Neighbours || !v.touches(b[:at], nil, e))
}

// needsMore reports whether b is too short to decide a match of e that ends at offset end.
func (v *Verifier) needsMore(b []byte, end int, e *Entry) bool {
	return end > len(b) || v.Neighbours && v.Awaits(b[end:], e)
}

// startsText reports whether the text of e starts with b.
func (v *Verifier) startsText(b []byte, e *Entry) bool {
	if v.Masks && e.Mask != "" {
		return v.fitsMask(b, e.Text, e.Mask)
	}
	if !v.Case.Folds || v.Exacts && e.Exact {
		return string(b) == e.Text[:len(b)]
	}
	return v.Case.SameText(b, e.Text)
}

// View returns the bytes of s without copying them. A search only reads them.
func View(s string) []byte { return unsafe.Slice(unsafe.StringData(s), len(s)) }
