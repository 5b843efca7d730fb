package freq

import (
	"math/bits"

	"github.com/kmpgen/kmpgen/internal/search/fold"
)

// These functions estimate how rare some bytes are in data of no known kind. Keys, the literals of expressions, and the
// atoms and fragments of rules are all chosen by them.

// Typical returns how often c occurs, out of Certain.
func Typical(c byte) int { return typical[c] }

// Share returns how often a byte of some set occurs, out of Certain.
func Share(has func(c byte) bool) (share int64) {
	for c, n := range typical {
		if has(byte(c)) {
			share += int64(n)
		}
	}
	return min(share, Certain)
}

// MaskedShare is like Share for the bytes that agree with value in the bits of mask.
func MaskedShare(value, mask byte) int64 {
	share := int64(typical[value])
	for free := ^mask; free != 0; free = (free - 1) &^ mask {
		share += int64(typical[value|free])
	}
	return share
}

// Bits returns how many times a byte with some share halves the offsets at which a match can start.
func Bits(share int64) int { return bits.Len64(uint64(Certain/max(share, 1)) / 2) }

// Always is the probability 1, for [Probability].
const Always = 1 << 40

// Probability estimates how often a text starts at a given offset. No byte after the first is taken to be rare, and a
// byte that repeats is taken to be likely unless it is a letter.
func Probability(text string, folds bool) int64 {
	p := int64(Always)
	for i, c := range []byte(text) {
		share := int64(typical[c])
		if folds && fold.IsLetter(c) {
			share += int64(typical[c^fold.CaseBit])
		}
		if i > 0 && c == text[i-1] && !fold.IsLetter(c) {
			share = Certain / 2
		} else if i > 0 {
			share = max(2*share, Certain/12)
		}
		p = p * share / Certain
	}
	return p
}

// StartsPadded reports whether a text starts with bytes that the prefilters would find all over some files.
func StartsPadded(text string) bool {
	const gram = 4 // The prefilters for sets read this many bytes at a time.
	if len(text) >= WordSize && IsPadded(text) {
		return true
	}
	for i := range min(gram, len(text)) {
		if !IsPadding(text[i]) {
			return false
		}
	}
	return true
}
