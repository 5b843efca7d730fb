package automaton

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
)

// The limits on the patterns of one automaton.
const (
	MaxPatterns = 1_000_000 // their number
	MaxBytes    = 16 << 20  // their total length
)

// A Pattern is a fixed number of bytes to search for.
type Pattern struct {
	// Bytes is what to match.
	Bytes []byte

	// Mask is nil for a literal. Otherwise it is as long as Bytes, and only the
	// bits set in it are compared: 0xFF fixes a byte, 0xF0 and 0x0F fix one
	// nibble, and 0x00 matches anything. At least one byte must be fixed.
	Mask []byte

	// Name is the name of a signature. It is optional.
	Name string

	// Hex is how the pattern was spelled, if it was given in hex. It is used
	// only for display.
	Hex string

	// Origin says where the pattern was written, such as "magic.sigs:3:1". It
	// is optional, and starts error messages about the pattern.
	Origin string
}

// Literals returns one pattern for each text.
func Literals(texts ...string) []Pattern {
	patterns := make([]Pattern, len(texts))
	for i, text := range texts {
		patterns[i].Bytes = []byte(text)
	}
	return patterns
}

// String returns the pattern's name. Without one, it returns the pattern's hex
// if it was given in hex or has wildcards, and otherwise its text.
func (p Pattern) String() string {
	switch {
	case p.Name != "":
		return p.Name
	case p.Hex != "":
		return p.Hex
	case p.Mask == nil:
		return string(p.Bytes)
	}
	var hex strings.Builder
	for i, c := range p.Bytes {
		if i > 0 {
			hex.WriteByte(' ')
		}
		for _, shift := range [...]int{4, 0} {
			if i < len(p.Mask) && p.Mask[i]>>shift&0xF == 0 {
				hex.WriteByte('?')
			} else {
				hex.WriteByte("0123456789ABCDEF"[c>>shift&0xF])
			}
		}
	}
	return hex.String()
}

// check reports why no automaton can hold p.
func (p Pattern) check() error {
	switch {
	case len(p.Bytes) == 0:
		return errors.New("the pattern is empty")
	case p.Mask == nil:
		return nil
	case len(p.Mask) != len(p.Bytes):
		return fmt.Errorf("the pattern has %d bytes but its mask has %d", len(p.Bytes), len(p.Mask))
	case bytes.IndexByte(p.Mask, 0xFF) < 0:
		return errors.New("the pattern has no fixed byte")
	}
	for i, m := range p.Mask {
		if m != 0xFF && m != 0xF0 && m != 0x0F && m != 0 {
			return fmt.Errorf("mask byte %d is %#02x, not 0xff, 0xf0, 0x0f or 0", i, m)
		}
	}
	return nil
}

// clone returns a copy of p that shares no memory with it, has no bits outside
// its mask, and has no mask if every byte is fixed.
func (p Pattern) clone() Pattern {
	p.Bytes = bytes.Clone(p.Bytes)
	if bytes.Count(p.Mask, []byte{0xFF}) == len(p.Mask) {
		p.Mask = nil
	}
	p.Mask = bytes.Clone(p.Mask)
	for i, m := range p.Mask {
		p.Bytes[i] &= m
	}
	return p
}

// fits reports whether text, which is as long as p, matches p under its mask.
func (p Pattern) fits(text []byte, foldCase bool) bool {
	for i, m := range p.Mask {
		c := text[i]
		if c&m != p.Bytes[i] && !(foldCase && isLetter(c) && (c^caseBit)&m == p.Bytes[i]) {
			return false
		}
	}
	return true
}

// key returns the bounds of the run of fixed bytes least likely to occur by
// chance. Length counts most, but padding and repeated bytes count for little:
// "E8 5D" is a better key than "00 00 00 00".
func (p Pattern) key() (start, end int) {
	if p.Mask == nil {
		return 0, len(p.Bytes)
	}
	from, score, best := 0, 0, 0
	for i, c := range p.Bytes {
		switch {
		case p.Mask[i] != 0xFF:
			from, score = i+1, 0
		case c == 0x00 || c == 0xFF || c == ' ' || i > from && c == p.Bytes[i-1]:
			score++
		default:
			score += 4
		}
		if score > best {
			start, end, best = from, i+1, score
		}
	}
	return start, end
}

// caseBit is the bit in which the two cases of an ASCII letter differ.
const caseBit = 0x20

func isLetter(c byte) bool { return 'a' <= c|caseBit && c|caseBit <= 'z' }
