package regex

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/search/fold"
)

// Words returns every text that an expression matches, the preferred first. It returns nil if there are many, or if the
// expression has an assertion or a lazy repeat. If folds is set, the texts are to match in either case of ASCII, so the
// expression must have no letter of ASCII that does not.
func Words(re *syntax.Regexp, folds bool) (words []string) {
	const maxWords = 2000
	switch re.Op {
	case syntax.OpEmptyMatch:
		return []string{""}
	case syntax.OpCharClass:
		return characterWords(re.Rune, folds)
	case syntax.OpQuest:
		if some := Words(re.Sub[0], folds); some != nil && re.Flags&syntax.NonGreedy == 0 {
			return append(some, "")
		}
	case syntax.OpAlternate:
		for _, sub := range re.Sub {
			some := Words(sub, folds)
			if words = append(words, some...); some == nil || len(words) > maxWords {
				return nil
			}
		}
	case syntax.OpLiteral, syntax.OpConcat, syntax.OpCapture:
		if re.Op == syntax.OpLiteral && re.Flags&syntax.FoldCase == 0 && !folds {
			if text := string(re.Rune); slices.Equal([]rune(text), re.Rune) &&
				!slices.Contains(re.Rune, utf8.RuneError) {
				return []string{text}
			}
			return nil
		}
		words = []string{""}
		for n := 0; n < len(re.Rune)+len(re.Sub) && words != nil; n++ {
			var tails []string
			if re.Op == syntax.OpLiteral {
				tails = characterWords(variantRanges(re.Rune[n], re.Flags), folds)
			} else {
				tails = Words(re.Sub[n], folds)
			}
			if len(words)*len(tails) > maxWords || len(words[0]) > maxWords {
				return nil
			}
			words = product(words, tails)
		}
	}
	return words
}

// product returns each head with each tail after it.
func product(heads, tails []string) (words []string) {
	for _, head := range heads {
		for _, tail := range tails {
			words = append(words, head+tail)
		}
	}
	return words
}

// characterWords is like Words for one character from some ranges.
func characterWords(bounds []rune, folds bool) (words []string) {
	choices, ok := UTF8.spell(bounds)
	for _, c := range choices {
		isLetter := len(c.Text) == 1 && fold.IsLetter(c.Text[0])
		if !ok || folds && isLetter && !c.Folds {
			return nil
		}
		words = append(words, c.Text)
		if c.Folds && !folds {
			words = append(words, string(unicode.ToUpper(rune(c.Text[0]))))
		}
	}
	return words
}
