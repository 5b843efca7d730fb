package gofile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/quote"
)

const (
	// maxLines is the most lines that one string takes. Nobody reads a longer one,
	// and gofmt and the compiler are slow on long chains of "+".
	maxLines = 256

	// MaxFormatted is the longest value that goes through jennifer and gofmt, which
	// between them need ten times its size in memory.
	MaxFormatted = 64 << 10
)

// StringValue spells s as literals joined by "+", as gofmt would lay them out.
func StringValue(s string, perLine int, literal func(string) string) string {
	perLine = max(perLine, (len(s)+maxLines-1)/maxLines)
	if len(s) <= perLine {
		return literal(s)
	}
	var b strings.Builder
	for b.WriteString(`""`); s != ""; s = s[min(perLine, len(s)):] {
		b.WriteString(" +\n\t" + literal(s[:min(perLine, len(s))]))
	}
	return b.String()
}

// ArrayValue spells an array of a type, with perLine elements to a line. If there are
// notes, each line ends with one.
func ArrayValue(kind string, elements []string, perLine int, notes ...string) string {
	if len(elements) <= perLine && notes == nil && perLine > 1 {
		return kind + "{" + strings.Join(elements, ", ") + "}"
	}
	var b strings.Builder
	b.WriteString(kind + "{\n")
	for line := range slices.Chunk(elements, perLine) {
		b.WriteString("\t" + strings.Join(line, ", ") + ",")
		if notes != nil {
			b.WriteString(" // " + notes[0])
			notes = notes[1:]
		}
		b.WriteString("\n")
	}
	return b.String() + "}"
}

// KeyedValue spells an array of a type with each element on a line, under its key.
func KeyedValue(kind string, keys, elements []string) string {
	lines := make([]string, len(keys))
	for i, key := range keys {
		lines[i] = key + ": " + elements[i]
	}
	return ArrayValue(kind, lines, 1)
}

// Decimals spells every entry.
func Decimals(entries []int32) (elements []string) {
	for _, n := range entries {
		elements = append(elements, strconv.Itoa(int(n)))
	}
	return elements
}

// Sparse spells the entries that are not zero, each under its index.
func Sparse[T uint8 | int32 | uint64](format string, entries []T, index func(int) string) (elements []string) {
	for i, n := range entries {
		if n != 0 {
			elements = append(elements, index(i)+": "+fmt.Sprintf(format, n))
		}
	}
	return elements
}

// ByteLiteral spells c as a character if it is visible ASCII.
func ByteLiteral(c int) string {
	if c < ' ' || c > '~' {
		return fmt.Sprintf("0x%02x", c)
	}
	return strconv.QuoteRune(rune(c))
}

// HexLiteral returns s as a string literal with every byte in hex.
func HexLiteral(s string) string {
	const digits = "0123456789abcdef"
	var b strings.Builder
	b.Grow(4*len(s) + 2)
	b.WriteByte('"')
	for i := range len(s) {
		b.Write([]byte{'\\', 'x', digits[s[i]>>4], digits[s[i]&15]})
	}
	b.WriteByte('"')
	return b.String()
}

// RawLiteral returns s as a string literal, between backquotes if that spares escapes and hides nothing.
func RawLiteral(s string) string {
	if strings.ContainsAny(s, `\"`) && !strings.Contains(s, "`") && quote.Comment(s) == s {
		return "`" + s + "`"
	}
	return quote.Text(s)
}
