package regex

import (
	"cmp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/search/fold"
)

// The bounds on the literals of one expression.
const (
	maxLiteralLength = 16
	longEnough       = 8   // A literal of this length is not made into several longer ones.
	maxClassSize     = 12  // A larger class ends a literal.
	maxMultiplied    = 64  // A class may multiply the literals up to this number.
	maxLiterals      = 512 // Alternatives may do so up to this number.
)

// A Literal is a text that the literal search looks for.
type Literal struct {
	Text  string
	Folds bool // Its ASCII letters are in lower case, and stand for either case.
}

// A prefix is a literal with which some matches start.
type prefix struct {
	Literal
	whole bool // The literal is all that has been matched so far, so what comes next may be appended.
}

// prefixes returns literals of which one starts every match of some consecutive parts. For `ab?[cd]\w+` those are
// abc, abd, ac and ad. An empty literal among them means that nothing is known.
func (e Encoding) prefixes(parts []*syntax.Regexp) []Literal {
	set := e.appendAll([]prefix{{whole: true}}, parts)
	var literals []Literal
	for _, p := range set {
		n := len(literals) - 1
		if n < 0 || !strings.HasPrefix(p.Text, literals[n].Text) || p.Folds && !literals[n].Folds {
			literals = append(literals, p.Literal)
		}
	}
	return literals
}

// appendAll appends the matches of each part in turn to the whole prefixes of a set.
func (e Encoding) appendAll(set []prefix, parts []*syntax.Regexp) []prefix {
	for _, part := range parts {
		set = e.appendMatches(set, part)
	}
	return set
}

// appendMatches appends the matches of re to the whole prefixes of a set, as far as the bounds allow.
func (e Encoding) appendMatches(set []prefix, re *syntax.Regexp) []prefix {
	if !canGrow(set) {
		return set
	}
	switch re.Op {
	case syntax.OpLiteral:
		runes := re.Rune[:min(len(re.Rune), maxLiteralLength)]
		if e == Bytes && re.Flags&syntax.FoldCase == 0 {
			return appendBytes(set, runes)
		}
		for _, r := range runes {
			set = e.appendCharacter(set, variantRanges(r, re.Flags))
		}
	case syntax.OpCharClass:
		return e.appendCharacter(set, re.Rune)
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return finished(set, 0)
	case syntax.OpConcat, syntax.OpCapture:
		return e.appendAll(set, re.Sub)
	case syntax.OpAlternate:
		return e.appendEither(set, re.Sub)
	case syntax.OpQuest, syntax.OpStar, syntax.OpPlus, syntax.OpRepeat:
		least, most := RepeatBounds(re)
		for range min(least, maxLiteralLength) {
			set = e.appendMatches(set, re.Sub[0])
		}
		if least == 0 && most == 1 {
			return e.appendEither(set, []*syntax.Regexp{re.Sub[0], {Op: syntax.OpEmptyMatch}})
		}
		if least < most || least > maxLiteralLength {
			return finished(set, 0)
		}
	}
	return set
}

// appendEither appends the matches of any one of some alternatives.
func (e Encoding) appendEither(set []prefix, alternatives []*syntax.Regexp) []prefix {
	set = finished(set, longEnough)
	var union, growing []prefix
	for _, p := range set {
		if p.whole {
			growing = append(growing, p)
		} else {
			union = append(union, p)
		}
	}
	limit := maxMultiplied
	if len(set) == 1 {
		limit = maxLiterals
	}
	for _, alternative := range alternatives {
		union = append(union, e.appendMatches(growing, alternative)...)
		if len(union) > limit {
			return finished(set, 0)
		}
	}
	return sorted(union)
}

// appendCharacter appends one character from some ranges.
func (e Encoding) appendCharacter(set []prefix, bounds []rune) []prefix {
	choices, ok := e.spell(bounds)
	if !ok || len(choices) > 1 && len(set)*len(choices) > maxMultiplied {
		return finished(set, 0)
	}
	if len(choices) > 2 {
		set = finished(set, longEnough/2)
	} else if len(choices) > 1 {
		set = finished(set, longEnough)
	}
	longer := make([]prefix, 0, len(set))
	for _, p := range set {
		if !p.whole {
			longer = append(longer, p)
			continue
		}
		for _, choice := range choices {
			text := p.Text + choice.Text
			longer = append(longer, prefix{Literal{text, p.Folds || choice.Folds}, len(text) < maxLiteralLength})
		}
	}
	return sorted(longer)
}

// appendBytes appends some characters that are one byte each and have no other case. It gives what appendCharacter
// would for each in turn, in far less time.
func appendBytes(set []prefix, runes []rune) []prefix {
	text := make([]byte, len(runes))
	for i, r := range runes {
		text[i] = byte(r)
	}
	set = slices.Clone(set)
	for i := range set {
		if p := &set[i]; p.whole {
			p.Text += string(text[:min(len(text), maxLiteralLength-len(p.Text))])
			p.whole = len(p.Text) < maxLiteralLength
		}
	}
	return sorted(set)
}

// spell returns a literal for each character in some ranges, and one for both cases of an ASCII letter. It reports
// false if there are too many.
func (e Encoding) spell(bounds []rune) (choices []Literal, ok bool) {
	var all []rune
	for i := 0; i < len(bounds); i += 2 {
		for r := bounds[i]; r <= bounds[i+1]; r++ {
			if r == utf8.RuneError || !utf8.ValidRune(r) || len(all) == 2*maxClassSize {
				return nil, false
			}
			all = append(all, r)
		}
	}
	for _, r := range all {
		text := string(r)
		if e == Bytes {
			text = string([]byte{byte(r)})
		}
		folds := r < utf8.RuneSelf && fold.IsLetter(byte(r)) && slices.Contains(all, r^fold.CaseBit)
		if !folds || r&fold.CaseBit != 0 {
			choices = append(choices, Literal{text, folds})
		}
	}
	return choices, 0 < len(choices) && len(choices) <= maxClassSize
}

func canGrow(set []prefix) bool {
	return slices.ContainsFunc(set, func(p prefix) bool { return p.whole })
}

// finished returns a set in which nothing more is appended to the prefixes that have at least some length.
func finished(set []prefix, length int) []prefix {
	set = slices.Clone(set)
	for i := range set {
		set[i].whole = set[i].whole && len(set[i].Text) < length
	}
	return set
}

// sorted orders a set, and removes its duplicates.
func sorted(set []prefix) []prefix {
	slices.SortStableFunc(set, func(p, q prefix) int { return cmp.Compare(p.Text, q.Text) })
	return slices.Compact(set)
}
