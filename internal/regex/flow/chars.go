package flow

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/regex"
)

// Chars is a set of characters. It lists in order where each of its ranges starts, and where the range has ended.
// The digits are {'0', '9' + 1}.
type Chars []rune

// Edge is the character that stands for the start or the end of the input.
const Edge rune = -1

// Some sets.
var (
	ASCII    = Range(0, unicode.MaxASCII)
	NonASCII = Range(utf8.RuneSelf, unicode.MaxRune)
	OnlyEdge = Range(Edge, Edge)
)

// Range returns the characters from first to last.
func Range(first, last rune) Chars { return Chars{first, last + 1} }

// Variants returns a character, and if it folds, all its other cases.
func Variants(r rune, folds bool) Chars {
	set := Range(r, r)
	for other := unicode.SimpleFold(r); folds && other != r; other = unicode.SimpleFold(other) {
		set = set.Or(Range(other, other))
	}
	return set
}

// FromBounds returns the set of some ranges, which are in order and are given by their first and last characters.
func FromBounds(bounds ...rune) Chars {
	set := Chars(slices.Clone(bounds))
	for i := 1; i < len(set); i += 2 {
		set[i]++
	}
	return set
}

// Bounds returns the first and the last character of each range.
func (s Chars) Bounds() []rune {
	bounds := slices.Clone(s)
	for i := 1; i < len(bounds); i += 2 {
		bounds[i]--
	}
	return bounds
}

// Has reports whether r is in the set.
func (s Chars) Has(r rune) bool {
	n, isBound := slices.BinarySearch(s, r)
	return isBound == (n%2 == 0)
}

// Count returns the number of characters.
func (s Chars) Count() (count int) {
	for i := 0; i < len(s); i += 2 {
		count += int(s[i+1] - s[i])
	}
	return count
}

// Or returns the characters of either set.
func (s Chars) Or(t Chars) Chars { return s.combine(t, func(inS, inT bool) bool { return inS || inT }) }

// And returns the characters of both sets.
func (s Chars) And(t Chars) Chars {
	return s.combine(t, func(inS, inT bool) bool { return inS && inT })
}

// Without returns the characters that are not in t.
func (s Chars) Without(t Chars) Chars {
	return s.combine(t, func(inS, inT bool) bool { return inS && !inT })
}

// Covers reports whether the set has all of t.
func (s Chars) Covers(t Chars) bool { return t.Without(s) == nil }

func (s Chars) combine(t Chars, keeps func(inS, inT bool) bool) (result Chars) {
	for i, j := 0, 0; i < len(s) || j < len(t); {
		var r rune
		if j == len(t) || i < len(s) && s[i] < t[j] {
			r = s[i]
		} else {
			r = t[j]
		}
		for i < len(s) && s[i] == r {
			i++
		}
		for j < len(t) && t[j] == r {
			j++
		}
		if keeps(i%2 == 1, j%2 == 1) != (len(result)%2 == 1) {
			result = append(result, r)
		}
	}
	return result
}

// Literal returns the only character of the set as a text, or "" if a comparison of bytes cannot test for the set.
func (s Chars) Literal() string {
	if s.Count() != 1 || !utf8.ValidRune(s[0]) || s[0] == utf8.RuneError {
		return ""
	}
	return string(s[0])
}

// MaxShownRanges is how many ranges [Chars.String] shows.
const MaxShownRanges = 8

// String shows the set, such as "0-9,_", "not a" or "a or edge".
func (s Chars) String() string { return s.Spell(MaxShownRanges) }

// Spell is like String, and shows up to maxRanges ranges.
func (s Chars) Spell(maxRanges int) string {
	characters := s.Without(OnlyEdge)
	text := regex.Spell(characters.Bounds(), maxRanges)
	if others := Range(0, unicode.MaxRune).Without(s); others == nil {
		text = "any"
	} else if s.Has(unicode.MaxRune) {
		text = "not " + regex.Spell(others.Bounds(), maxRanges)
	}
	if s.Has(Edge) && characters == nil {
		return "edge"
	} else if s.Has(Edge) {
		return text + " or edge"
	}
	return text
}
