package regex

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/quote"
)

// Ranges returns the characters of some classes, as the first and the last of each range.
func (c *Classes) Ranges(classes ...int) (bounds []rune) {
	add := func(class int, first, last rune) {
		if n := len(bounds); slices.Contains(classes, class) && n > 0 && bounds[n-1]+1 == first {
			bounds[n-1] = last
		} else if slices.Contains(classes, class) {
			bounds = append(bounds, first, last)
		}
	}
	for r := range rune(utf8.RuneSelf) {
		add(int(c.OfByte[r]), r, r)
	}
	ends := append(slices.Clone(c.RangeStarts[1:]), unicode.MaxRune+1)
	for i, start := range c.RangeStarts {
		add(int(c.OfRange[i]), start, ends[i]-1)
	}
	return bounds
}

// Of returns the class of a character.
func (c *Classes) Of(r rune) int {
	class, _ := c.After([]byte(string(r)), 0)
	if !utf8.ValidRune(r) {
		return c.beyondASCII(r)
	}
	return class
}

// Describe says which characters a class has, for a comment.
func (c *Classes) Describe(class int) string {
	switch {
	case class == c.Edge:
		return "the edge of the input"
	case class == 0 && c.Decodes:
		return "for bytes that have to be decoded first"
	case class == c.Of(unicode.MaxRune):
		return "every other character"
	}
	return Spell(c.Ranges(class), 12)
}

// Spell shows some ranges of characters, such as "0-9,_,a-z". Past maxRanges ranges, it ends with an ellipsis.
func Spell(bounds []rune, maxRanges int) string {
	var parts []string
	for i := 0; i < min(len(bounds), 2*maxRanges); i += 2 {
		first, last := SpellCharacter(bounds[i]), SpellCharacter(bounds[i+1])
		switch bounds[i+1] - bounds[i] {
		case 0:
			parts = append(parts, first)
		case 1:
			parts = append(parts, first, last)
		default:
			parts = append(parts, first+"-"+last)
		}
	}
	if len(bounds) > 2*maxRanges {
		parts = append(parts, "…")
	}
	return strings.Join(parts, ",")
}

// SpellCharacter returns r as a reader can tell it from every other character.
func SpellCharacter(r rune) string {
	if r < utf8.RuneSelf {
		return quote.Byte(byte(r))
	}
	if char := quote.Char([]byte(string(r))); char != "" && utf8.ValidRune(r) && !unicode.Is(unicode.M, r) {
		return char
	}
	return fmt.Sprintf(`\x{%x}`, r)
}

// String shows the bytes of a set.
func (s ByteSet) String() string {
	var parts []string
	spell := func(c int) string { return quote.Byte(byte(c)) }
	for first := 0; first < 256; first++ {
		if !s.Has(byte(first)) {
			continue
		}
		last := first
		for last < 255 && s.Has(byte(last+1)) {
			last++
		}
		if last > first+1 {
			parts = append(parts, spell(first)+"-"+spell(last))
			first = last
		} else {
			parts = append(parts, spell(first))
		}
	}
	return strings.Join(parts, " ")
}

// Witnesses returns a shortest text that leads to each state. Of a long text it returns only the part last read.
func (t *Table) Witnesses(isBackward bool) []string {
	const maxShown = 24
	examples := make([]rune, t.Classes.Edge)
	for class := range examples {
		examples[class] = Example(t.Classes.Ranges(class))
	}
	texts := make([][]rune, len(t.Next))
	for state, row := range t.Next { // The states are numbered in the order in which they are first reached.
		for class, entry := range row[:min(len(row), len(examples))] {
			if next := max(entry, -entry); next > t.LastIdle && texts[next] == nil {
				texts[next] = append(slices.Clone(texts[state]), examples[class])
			}
		}
		if t.Cut != nil && t.Cut[state] > t.LastIdle && texts[t.Cut[state]] == nil {
			texts[t.Cut[state]] = texts[state]
		}
	}
	shown := make([]string, len(texts))
	for state, text := range texts {
		if len(text) > maxShown {
			text = append([]rune{'…'}, text[len(text)-maxShown:]...)
		}
		if isBackward {
			slices.Reverse(text)
		}
		shown[state] = string(text)
	}
	return shown
}

// Example returns a character from some ranges, and one that can be seen if that is at hand.
func Example(bounds []rune) rune {
	for i := 0; i < len(bounds); i += 2 {
		if r := min(max(bounds[i], '!'), bounds[i+1]); strconv.IsPrint(r) {
			return r
		}
	}
	return slices.Min(append(bounds, unicode.MaxRune))
}
