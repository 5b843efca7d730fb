package quote

import (
	"bytes"
	"fmt"
	"strings"
)

// Signature spells bytes with wildcards as a signature file does. Mask is nil or has the bits of each byte
// that must match, and inHex is nil or says which were written in hex. The others are text,
// which literal puts in quotes.
func Signature(b, mask []byte, inHex []bool, literal func(string) string) string {
	if mask == nil {
		mask = bytes.Repeat([]byte{0xFF}, len(b))
	}
	isText := func(i int) bool { return mask[i] == 0xFF && (inHex == nil || !inHex[i]) }
	var words []string
	for i, end := 0, 0; i < len(b); i = end {
		for end = i + 1; end < len(b) && (isText(i) && isText(end) || mask[i]|mask[end] == 0); {
			end++
		}
		switch {
		case isText(i):
			words = append(words, literal(string(b[i:end])))
		case end-i > 2:
			words = append(words, fmt.Sprintf("[%d]", end-i))
		case mask[i] == 0:
			words = append(words, "?? ??"[:3*(end-i)-1])
		default:
			hex, _ := HexByte(b[i], mask[i])
			words = append(words, hex)
		}
	}
	return strings.Join(words, " ")
}

// HexByte spells c as two hex digits, with a question mark for a digit that mask leaves open.
// The spelling is not exact if mask leaves only part of a digit open.
func HexByte(c, mask byte) (hex string, exact bool) {
	hex = fmt.Sprintf("%02X", c)
	switch mask {
	case 0:
		return "??", true
	case 0xF0:
		return hex[:1] + "?", true
	case 0x0F:
		return "?" + hex[1:], true
	}
	return hex, mask == 0xFF
}
