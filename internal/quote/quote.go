// Package quote makes a user's bytes safe and legible in a line of output.
package quote

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Unsafe reports whether r could break a line, command a terminal, or change the
// order in which the text around it is shown.
func Unsafe(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) }

// Line returns s as it is, or as a Go string literal if it has a character that is
// [Unsafe] or bytes that are not UTF-8.
func Line(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, Unsafe) {
		return s
	}
	return strconv.Quote(s)
}

// Comment is like [Line] for Go source, which cannot hold all that a terminal can.
func Comment(s string) string {
	if strings.ContainsFunc(s, func(r rune) bool { return !strconv.IsPrint(r) }) {
		return strconv.Quote(s)
	}
	return Line(s)
}

// Short is like [Text], but cuts s after limit bytes.
func Short(s string, limit int) string {
	if len(s) > limit {
		return Text(s[:Whole([]byte(s[:limit]))]) + "..."
	}
	return Text(s)
}

// Text returns s as a Go string literal. If s is UTF-8, the characters that can be seen stand for
// themselves. Otherwise it is data, and its bytes are shown one by one.
func Text(s string) string {
	if !utf8.ValidString(s) {
		return ASCII(s)
	}
	b := append(make([]byte, 0, len(s)+2), '"')
	for i := 0; i < len(s); {
		if char := Char([]byte(s[i:min(i+utf8.UTFMax, len(s))])); char != "" {
			b, i = append(b, char...), i+len(char)
		} else {
			b, i = appendEscape(b, s[i]), i+1
		}
	}
	return string(append(b, '"'))
}

// ASCII returns s as a Go string literal that shows each byte on its own.
func ASCII(s string) string {
	b := make([]byte, 0, len(s)+2)
	b = append(b, '"')
	for i := range len(s) {
		b = appendEscape(b, s[i])
	}
	return string(append(b, '"'))
}

// Byte returns c as a reader can tell it from every other byte: itself if it is
// visible ASCII, ␣ for a space, and otherwise an escape such as \n, \x89 or \\.
func Byte(c byte) string {
	switch c {
	case ' ':
		return "␣"
	case '"':
		return `"`
	}
	return string(appendEscape(nil, c))
}

// Bytes spells each byte of b as [Byte] does, but a whole character outside ASCII as itself
// if it can be seen.
func Bytes(b []byte) string {
	var s strings.Builder
	for len(b) > 0 {
		if char := Char(b); char != "" {
			s.WriteString(char)
			b = b[len(char):]
		} else {
			s.WriteString(Byte(b[0]))
			b = b[1:]
		}
	}
	return s.String()
}

// Char returns the character that b starts with, if it is outside ASCII and a reader can see
// it and tell it from our sign for a space. Otherwise it returns "".
func Char(b []byte) string {
	r, size := utf8.DecodeRune(b)
	if size < 2 || !unicode.IsPrint(r) || r == '␣' ||
		unicode.In(r, unicode.Other_Default_Ignorable_Code_Point, unicode.Variation_Selector) {
		return ""
	}
	return string(r)
}

// Whole returns the length of b without a last character that is still incomplete.
func Whole(b []byte) int {
	for i := max(len(b)-utf8.UTFMax+1, 0); i < len(b); i++ {
		if !utf8.FullRune(b[i:]) {
			return i
		}
	}
	return len(b)
}

// appendEscape adds a byte as it stands in a Go string literal.
func appendEscape(b []byte, c byte) []byte {
	const digits = "0123456789abcdef"
	if i := strings.IndexByte("\t\n\r\"\\", c); i >= 0 {
		return append(b, '\\', `tnr"\`[i])
	} else if ' ' <= c && c <= '~' {
		return append(b, c)
	}
	return append(b, '\\', 'x', digits[c>>4], digits[c&15])
}

// JSON returns s as a JSON string. Unlike package json, it also escapes what a
// terminal might obey, such as DEL and the C1 controls. JSON cannot hold bytes
// that are not UTF-8, so each of those becomes U+FFFD.
func JSON(s string) string {
	b := append(make([]byte, 0, len(s)+2), '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b = append(b, '\\', byte(r))
		case r <= 0xFFFF && !strconv.IsPrint(r):
			b = fmt.Appendf(b, `\u%04x`, r)
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return string(append(b, '"'))
}

// Escaped returns b as printable ASCII, with the escapes of a text in a YARA rule but no quotes.
func Escaped(b []byte) string {
	var out []byte
	for _, c := range b {
		if c == '"' {
			out = append(out, c)
		} else {
			out = appendEscape(out, c)
		}
	}
	return string(out)
}
