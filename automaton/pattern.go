package automaton

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// The limits on the patterns of one automaton.
const (
	MaxPatterns = 1_000_000 // their number
	MaxBytes    = 16 << 20  // their total length
)

// maxOffset leaves room to add a length to an offset.
const maxOffset = 1 << 62

// A Pattern is a fixed number of bytes to search for.
type Pattern struct {
	// Bytes is what to match.
	Bytes []byte

	// Mask is nil for a literal. Otherwise it is as long as Bytes, and only the
	// bits set in it are compared: 0xFF fixes a byte, 0xF0 and 0x0F fix one
	// nibble, and 0x00 matches anything. At least one byte must be fixed.
	Mask []byte

	// FoldCase makes the ASCII letters of this pattern match in either case.
	FoldCase bool

	// KeepCase exempts this pattern from the options that make all patterns
	// ignore case. It is for encoded text, such as base 64, in which a letter's
	// other case would stand for other bytes.
	KeepCase bool

	// Wide says that Bytes are UTF-16LE. That decides which of them are letters,
	// and how the characters next to a match are read.
	Wide bool

	// FullWord refuses a match that has an ASCII letter or digit just before or
	// after it, as YARA's fullword does.
	FullWord bool

	// Anchored refuses a match unless it starts at Offset in the input.
	Anchored bool
	Offset   int64

	// KeyStart and KeyEnd, if they are not both zero, say which run of fixed bytes
	// the automaton is to look for. Otherwise [New] chooses one.
	KeyStart, KeyEnd int

	// Name is the name of a signature. It is optional. Patterns with the same
	// name are the forms of one signature.
	Name string

	// Alternative makes a pattern without a name another form of the signature
	// that the pattern before it belongs to.
	Alternative bool

	// Hex is what to call a pattern that has no Name, if not its bytes: its
	// spelling in hex, the text of a wide form, or the name of a YARA string.
	// It is used only for display.
	Hex string

	// InHex is nil, or says of each byte whether it was written in hex. Such a
	// byte is never taken for part of a letter outside ASCII.
	InHex []bool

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
	case p.Anchored && (p.Offset < 0 || p.Offset > maxOffset):
		return fmt.Errorf("the offset %d is not between 0 and 2^62", p.Offset)
	case p.KeyStart < 0 || p.KeyEnd > len(p.Bytes) || p.KeyEnd <= p.KeyStart && p.KeyStart|p.KeyEnd != 0:
		return fmt.Errorf("the key from %d to %d is no part of the pattern", p.KeyStart, p.KeyEnd)
	case p.Mask == nil:
		return nil
	case len(p.Mask) != len(p.Bytes):
		return fmt.Errorf("the pattern has %d bytes but its mask has %d", len(p.Bytes), len(p.Mask))
	case bytes.IndexByte(p.Mask, 0xFF) < 0:
		return errors.New("the pattern has no fixed byte")
	case bytes.Count(p.Mask[p.KeyStart:p.KeyEnd], []byte{0xFF}) < p.KeyEnd-p.KeyStart:
		return errors.New("the key has a wildcard")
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
	p.Bytes, p.InHex = bytes.Clone(p.Bytes), slices.Clone(p.InHex)
	if bytes.Count(p.Mask, []byte{0xFF}) == len(p.Mask) {
		p.Mask = nil
	}
	p.Mask = bytes.Clone(p.Mask)
	for i, m := range p.Mask {
		p.Bytes[i] &= m
	}
	return p
}

// Folds reports whether byte i of the pattern matches a letter in either case. Half
// of a wide character outside ASCII never does, though it may look like a letter.
func (p Pattern) Folds(i int) bool {
	return p.FoldCase && (!p.Wide ||
		i%2 == 0 && i+1 < len(p.Bytes) && p.Bytes[i+1] == 0 && (p.Mask == nil || p.Mask[i+1] == 0xFF))
}

// fits reports whether text, which is as long as p, matches p under its mask.
func (p Pattern) fits(text []byte) bool {
	for i, c := range text {
		m := byte(0xFF)
		if p.Mask != nil {
			m = p.Mask[i]
		}
		if c&m != p.Bytes[i] && !(isLetter(c) && (c^caseBit)&m == p.Bytes[i] && p.Folds(i)) {
			return false
		}
	}
	return true
}

// caseBit is the bit in which the two cases of an ASCII letter differ.
const caseBit = 0x20

func isLetter(c byte) bool { return 'a' <= c|caseBit && c|caseBit <= 'z' }
