package regex

import (
	"regexp/syntax"
	"unicode"
	"unicode/utf8"
)

// An Extent bounds the matches of an expression. Each has from Min to Max bytes, all of which are in Bytes.
type Extent struct {
	Min, Max int
	Bytes    ByteSet
}

// Add puts the bytes from first to last into the set.
func (s *ByteSet) Add(first, last int) {
	for word := first / 64; word <= last/64 && first <= last; word++ {
		low := max(first-64*word, 0)
		high := min(last-64*word, 63)
		s[word] |= ^uint64(0) << low & (^uint64(0) >> (63 - high))
	}
}

func (s ByteSet) union(t ByteSet) ByteSet {
	return ByteSet{s[0] | t[0], s[1] | t[1], s[2] | t[2], s[3] | t[3]}
}

// IsASCII reports whether the set has no other bytes.
func (s ByteSet) IsASCII() bool { return s[2]|s[3] == 0 }

func bounded(n int64) int { return int(min(n, Unbounded)) }

// then returns the extent of a match of x that is followed by a match of y.
func (x Extent) then(y Extent) Extent {
	return Extent{bounded(int64(x.Min) + int64(y.Min)), bounded(int64(x.Max) + int64(y.Max)), x.Bytes.union(y.Bytes)}
}

// or returns the extent of a match of either x or y.
func (x Extent) or(y Extent) Extent {
	return Extent{min(x.Min, y.Min), max(x.Max, y.Max), x.Bytes.union(y.Bytes)}
}

// times returns the extent of from least to most matches of x.
func (x Extent) times(least, most int) Extent {
	return Extent{bounded(int64(x.Min) * int64(least)), bounded(int64(x.Max) * int64(most)), x.Bytes}
}

// An Encoding says how characters stand in the input.
type Encoding bool

// The encodings.
const (
	UTF8  Encoding = false
	Bytes Encoding = true // Each byte is a character.
)

// Extent returns the extent of an expression.
func (e Encoding) Extent(re *syntax.Regexp) (x Extent) {
	switch re.Op {
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			if re.Flags&syntax.FoldCase == 0 && (e == Bytes || r < utf8.RuneSelf) {
				x.Min, x.Max = x.Min+1, x.Max+1
				x.Bytes.Add(int(r), int(r))
			} else {
				x = x.then(e.characterExtent(variantRanges(r, re.Flags)))
			}
		}
	case syntax.OpCharClass:
		return e.characterExtent(re.Rune)
	case syntax.OpAnyCharNotNL:
		return e.characterExtent([]rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune})
	case syntax.OpAnyChar:
		return e.characterExtent([]rune{0, unicode.MaxRune})
	case syntax.OpConcat, syntax.OpCapture:
		for _, sub := range re.Sub {
			x = x.then(e.Extent(sub))
		}
	case syntax.OpAlternate:
		x = e.Extent(re.Sub[0])
		for _, sub := range re.Sub[1:] {
			x = x.or(e.Extent(sub))
		}
	case syntax.OpQuest, syntax.OpStar, syntax.OpPlus, syntax.OpRepeat:
		return e.Extent(re.Sub[0]).times(RepeatBounds(re))
	}
	return x
}

// RepeatBounds returns how often a repeat matches its operand.
func RepeatBounds(re *syntax.Regexp) (least, most int) {
	switch {
	case re.Op == syntax.OpQuest:
		return 0, 1
	case re.Op == syntax.OpStar:
		return 0, Unbounded
	case re.Op == syntax.OpPlus:
		return 1, Unbounded
	case re.Max < 0:
		return re.Min, Unbounded
	}
	return re.Min, re.Max
}

// characterExtent returns the extent of one character from some ranges.
func (e Encoding) characterExtent(bounds []rune) Extent {
	x := Extent{Min: utf8.UTFMax, Max: 1}
	for i := 0; i < len(bounds); i += 2 {
		first, last := bounds[i], bounds[i+1]
		x.Min = min(x.Min, e.width(first))
		x.Max = max(x.Max, e.width(last))
		if e == Bytes {
			x.Bytes.Add(int(first), int(min(last, 0xFF)))
			continue
		}
		x.Bytes.Add(int(first), int(min(last, unicode.MaxASCII)))
		if last > unicode.MaxASCII {
			x.Bytes.Add(utf8.RuneSelf, 0xFF)
		}
		if first <= utf8.RuneError && utf8.RuneError <= last {
			x.Min = 1 // A byte that is not UTF-8 counts as this character.
		}
	}
	x.Min = min(x.Min, x.Max)
	return x
}

// width returns the number of bytes in a character.
func (e Encoding) width(r rune) int {
	if e == Bytes {
		return 1
	}
	return len(string(r))
}
