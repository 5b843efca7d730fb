package verify

import (
	"encoding/binary"
	"math/bits"
)

// MatchAt returns the pattern that wins at an offset, or -1. There must be 32 bytes from there on.
func (v *Verifier) MatchAt(b []byte, at int) int {
	word := binary.LittleEndian.Uint64(b[at:])
	var agreeing uint32
	for n := len(v.Heads) - 1; n > 0; n -= 2 {
		agreeing <<= 1
		if word&v.Heads[n] == v.Heads[n-1] {
			agreeing++
		}
	}
	for ; agreeing != 0; agreeing &= agreeing - 1 {
		p := int(v.HeadOrder[bits.TrailingZeros32(agreeing)])
		text := v.Patterns[p].Text
		if len(text) <= 8 || string(b[at:at+len(text)]) == text {
			return p
		}
		if v.Case.Folds {
			if v.Case.SameText(b[at:at+len(text)], text) {
				return p
			}
		}
	}
	return -1
}
