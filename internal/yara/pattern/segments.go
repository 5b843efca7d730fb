package pattern

import (
	"fmt"
	gosyntax "regexp/syntax"
	"strings"

	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// A Segment is a part of a string that is looked for by itself, and the long jump that follows it. As in YARA, a string
// is cut at each jump that may pass 200 bytes, so that no automaton has to read across one.
type Segment struct {
	// If Source is empty, the segment is the bytes that agree with Text in the bits of Mask. Mask is empty if all bits
	// count.
	Text, Mask string
	Folds      bool // The letters of Text match in either case.

	// Source is a regular expression, with its slashes and its flags.
	Source string

	// The last segment has no jump, and a MaxJump of 0.
	MinJump, MaxJump int
}

// Segments returns the segments of a valid string.
func Segments(s *syntax.String) []Segment {
	switch {
	case s.Hex != nil:
		return hexSegments(s.Hex)
	case s.Regexp == "":
		return []Segment{{Text: s.Text, Folds: s.Has("nocase")}}
	}
	end := strings.LastIndexByte(s.Regexp, '/')
	flags := s.Regexp[end:]
	if s.Has("nocase") && !strings.Contains(flags, "i") {
		flags = "/i" + flags[1:]
	}
	return regexpSegments(s.Regexp[1:end], flags)
}

// regexpSegments cuts an expression at each lazy .{n,m}? that stands between two other pieces of its outermost
// sequence.
func regexpSegments(body, flags string) (segments []Segment) {
	start := 0
	for p := (&parser{rest: body}); p.rest != "" && strings.Contains(body, "}?"); {
		if p.atSequenceEnd() {
			return []Segment{regexpSegment(body, flags)}
		}
		from := len(body) - len(p.rest)
		p.piece()
		to := len(body) - len(p.rest)
		if from == 0 && p.rest == "" && body[0] == '(' && body[to-1] == ')' {
			return regexpSegments(body[1:to-1], flags)
		}
		inner := parser{rest: strings.Trim(body[from:to], "()")}
		if from == start || p.rest == "" || !inner.accept(".") || !strings.HasPrefix(inner.rest, "{") {
			continue
		}
		if least, most, _ := inner.bounds(); most > syntax.MaxShortJump && inner.rest == "?" {
			segment := regexpSegment(body[start:from], flags)
			segment.MinJump, segment.MaxJump = least, most
			segments = append(segments, segment)
			start = to
		}
	}
	return append(segments, regexpSegment(body[start:], flags))
}

// regexpSegment returns the segment for an expression, which is a text if it has no operators.
func regexpSegment(body, flags string) Segment {
	if !strings.ContainsAny(body, "[|*") {
		if re := Parse("/" + body + "/"); re.Op == gosyntax.OpLiteral {
			text := make([]byte, len(re.Rune))
			for i, r := range re.Rune {
				text[i] = byte(r)
			}
			return Segment{Text: string(text), Folds: strings.Contains(flags, "i")}
		}
	}
	return Segment{Source: "/" + body + flags}
}

// hexSegments cuts a hex string wherever some jumps in a row are long.
func hexSegments(parts []syntax.Hex) (segments []Segment) {
	start := 0
	for from := 0; from < len(parts); from++ {
		var least, most int64
		to := from
		for jump, isJump := parts[to].(syntax.HexJump); isJump; jump, isJump = parts[to].(syntax.HexJump) {
			least += int64(jump.Min)
			most += int64(jump.Max)
			to++
		}
		if most > syntax.MaxShortJump {
			segment := hexSegment(parts[start:from])
			segment.MinJump, segment.MaxJump = int(min(least, syntax.Unbounded)), int(min(most, syntax.Unbounded))
			segments = append(segments, segment)
			start = to
		}
		from = to
	}
	return append(segments, hexSegment(parts[start:]))
}

// hexSegment returns the segment for some parts, which is a text under a mask if that can express them.
func hexSegment(parts []syntax.Hex) Segment {
	var text, mask []string
	for _, part := range parts {
		bytes, isBytes := part.(syntax.HexBytes)
		if jump, isJump := part.(syntax.HexJump); isJump && jump.Min == jump.Max {
			bytes.Value = strings.Repeat("\x00", jump.Min)
			bytes.Mask = bytes.Value
		} else if !isBytes {
			return Segment{Source: string(append(appendHex(append(make([]byte, 0, 1024), '/'), parts), "/s"...))}
		}
		text = append(text, bytes.Value)
		mask = append(mask, bytes.Mask)
	}
	segment := Segment{Text: strings.Join(text, ""), Mask: strings.Join(mask, "")}
	if strings.Count(segment.Mask, "\xff") == len(segment.Mask) {
		segment.Mask = ""
	}
	return segment
}

// appendHex appends the regular expression that means the same as some parts of a hex string.
func appendHex(out []byte, parts []syntax.Hex) []byte {
	for _, part := range parts {
		switch part := part.(type) {
		case syntax.HexBytes:
			for i := range len(part.Value) {
				out = appendMasked(out, "", part.Value[i], part.Mask[i])
			}
		case syntax.HexNegation:
			out = appendMasked(out, "^", part.Value, part.Mask)
		case syntax.HexJump:
			out = fmt.Appendf(out, ".{%d,%d}?", part.Min, part.Max)
		case syntax.HexChoice:
			for i, alternative := range part {
				out = appendHex(append(out, "(|"[min(i, 1)]), alternative)
			}
			out = append(out, ')')
		}
	}
	return out
}

// appendMasked appends the class of the bytes that agree with value in the bits of mask. The sign is ^ or empty.
func appendMasked(out []byte, sign string, value, mask byte) []byte {
	const digits = "0123456789ABCDEF"
	appendByte := func(out []byte, c byte) []byte { return append(out, '\\', 'x', digits[c>>4], digits[c&0xF]) }
	if mask == 0 {
		return append(out, '.')
	}
	if mask == 0xFF && sign == "" {
		return appendByte(out, value)
	}
	out = appendByte(append(append(out, '['), sign...), value)
	if mask == 0xF0 {
		out = appendByte(append(out, '-'), value|0xF)
	}
	for high := byte(1); mask == 0x0F && high < 16; high++ {
		out = appendByte(out, high<<4|value)
	}
	return append(out, ']')
}
