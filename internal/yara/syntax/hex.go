package syntax

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Unbounded is the longest length of a jump that has no bound.
const Unbounded = 1 << 30

// MaxShortJump is the longest jump that YARA takes within alternatives. It looks for the two sides of a longer jump
// apart.
const MaxShortJump = 200

// maxHexNesting is how deep alternatives may be nested.
const maxHexNesting = 16

// hexString parses from after the opening brace, which is the token, to after the closing one.
func (p *parser) hexString() []Hex {
	parts := p.hexSequence(0)
	switch {
	case !p.acceptByte('}'):
		p.unexpectedInHex(p.at, `this "{" is not closed`)
	case len(parts) == 0:
		p.fail(p.at, "the pattern is empty")
	case hasJumpAtEnd(parts):
		p.fail(p.at, "a hex string cannot start or end with a jump")
	}
	return parts
}

func hasJumpAtEnd(parts []Hex) bool {
	_, starts := parts[0].(HexJump)
	_, ends := parts[len(parts)-1].(HexJump)
	return starts || ends
}

// acceptByte moves past a byte, if that comes next after any spaces.
func (p *parser) acceptByte(c byte) bool {
	p.skipSpace()
	if rest := p.rest(); rest == "" || rest[0] != c {
		return false
	}
	p.next++
	return true
}

// unexpectedInHex reports the character that comes next, or else that a bracket is not closed.
func (p *parser) unexpectedInHex(open Pos, notClosed string) {
	r, size := utf8.DecodeRuneInString(p.rest())
	switch {
	case size == 0 || r == '}':
		p.fail(open, "%s", notClosed)
	case r < ' ' || r > '~':
		p.fail(Pos(p.next), "%s", strangeCharacter(r))
	}
	p.fail(Pos(p.next), `unexpected %q in a hex string: expected hex digits, ??, a jump, alternatives or "}"`, r)
}

// hexSequence parses parts for as long as there are some, within depth parentheses.
func (p *parser) hexSequence(depth int) (parts []Hex) {
	for {
		p.skipSpace()
		at := Pos(p.next)
		switch {
		case p.acceptByte('['):
			parts = append(parts, p.jump(at, depth))
		case p.acceptByte('('):
			parts = append(parts, p.choice(at, depth+1))
		case p.acceptByte('~'):
			parts = append(parts, p.negation(at))
		case p.atNibble():
			parts = append(parts, p.hexBytes())
		default:
			return parts
		}
	}
}

func isNibble(c byte) bool { return isHexDigit(c) || c == '?' }

func (p *parser) atNibble() bool { return p.next < len(p.file.text) && isNibble(p.file.text[p.next]) }

// HexPair returns the byte that two digits or wildcards stand for, and the bits of it that count.
func HexPair(high, low byte) (value, mask byte) {
	for _, c := range [...]byte{high, low} {
		value, mask = value<<4, mask<<4
		if isDigit(c) {
			value, mask = value|(c-'0'), mask|0xF
		} else if c != '?' {
			value, mask = value|(c|0x20-'a'+10), mask|0xF
		}
	}
	return value, mask
}

// hexBytes parses words of digits and wildcards.
func (p *parser) hexBytes() HexBytes {
	text := p.file.text
	values, masks := make([]byte, 0, 256), make([]byte, 0, 256)
	for ; p.atNibble(); p.skipSpace() {
		end := span(text, p.next, isNibble)
		if end < len(text) && isWordByte(text[end]) {
			p.fail(Pos(end), "%q is not a hex digit (text cannot stand in a hex string)", text[end])
		}
		if (end-p.next)%2 != 0 {
			p.fail(Pos(p.next), "odd number of hex digits: a byte takes two")
		}
		for ; p.next < end; p.next += 2 {
			value, mask := HexPair(text[p.next], text[p.next+1])
			values = append(values, value)
			masks = append(masks, mask)
		}
	}
	return HexBytes{string(values), string(masks)}
}

// negation parses from after a tilde.
func (p *parser) negation(at Pos) HexNegation {
	n := HexNegation{At: at}
	if rest := p.rest(); span(rest, 0, isNibble) >= 2 {
		n.Value, n.Mask = HexPair(rest[0], rest[1])
		p.next += 2
	}
	if n.Mask == 0 {
		p.problem(at, "~ goes before a byte such as 00 or 4?")
	}
	return n
}

// jump parses from after an opening bracket.
func (p *parser) jump(at Pos, depth int) HexJump {
	bound := func() (int, bool) {
		p.skipSpace()
		digits := p.rest()[:span(p.rest(), 0, isDigit)]
		p.next += len(digits)
		n, _ := strconv.Atoi(digits) // A number that is too large comes out as the largest there is.
		return min(n, Unbounded-1), digits != ""
	}
	least, hasLeast := bound()
	most, hasMost := least, hasLeast
	isRange := p.acceptByte('-')
	if isRange {
		most, hasMost = bound()
	}
	if !hasMost {
		most = Unbounded
	}
	switch {
	case !p.acceptByte(']') || !hasLeast && (hasMost || !isRange):
		p.fail(at, "expected a jump such as [4] or [0-8], in decimal")
	case least > most:
		p.fail(at, "the jump's first bound is greater than its second")
	case most == 0 && !isRange:
		p.problem(at, "a jump of no bytes is not allowed")
	case depth > 0 && most > MaxShortJump:
		p.problem(at, "a jump within alternatives may have at most 200 bytes")
	}
	return HexJump{at, least, most}
}

// choice parses from after an opening parenthesis.
func (p *parser) choice(at Pos, depth int) (alternatives HexChoice) {
	if depth > maxHexNesting {
		p.fail(at, "alternatives are nested deeper than the limit of %d", maxHexNesting)
	}
	for more := true; more; more = p.acceptByte('|') {
		parts := p.hexSequence(depth)
		hasBytes := slices.ContainsFunc(parts, func(part Hex) bool {
			jump, isJump := part.(HexJump)
			return !isJump || jump.Max > 0
		})
		if !hasBytes && (strings.HasPrefix(p.rest(), "|") || strings.HasPrefix(p.rest(), ")")) {
			p.fail(Pos(p.next), "this alternative is empty")
		}
		if hasBytes && hasJumpAtEnd(parts) {
			p.problem(at, "an alternative cannot start or end with a jump")
		}
		alternatives = append(alternatives, parts)
	}
	if !p.acceptByte(')') {
		p.unexpectedInHex(at, `this "(" is not closed`)
	}
	return alternatives
}
