package patterns

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/search/fold"
)

// warn notes a warning about some place, or only counts it if there are many.
func (set *Set) warn(warning error) {
	if len(set.Warnings) < maxErrors {
		set.Warnings = append(set.Warnings, warning)
	} else {
		set.moreWarnings++
	}
}

// Advice returns every warning: those about places in the files, and then those about the set.
func (set *Set) Advice() []error {
	all := slices.Clone(set.Warnings)
	if set.moreWarnings > 0 {
		all = append(all, fmt.Errorf("warning: there are %d more warnings", set.moreWarnings))
	}
	all = append(all, set.leftOut...)
	if warning := set.skippedWarning(); warning != nil {
		all = append(all, warning)
	}
	texts := []string{
		set.caseWarning(), set.reachWarning(), set.encodedWarning(), set.wordWarning(), set.base64Warning(),
	}
	for _, text := range texts {
		if text != "" {
			all = append(all, errors.New("warning: "+text))
		}
	}
	return all
}

// letters returns the characters outside ASCII that a pattern has as text.
func letters(p *automaton.Pattern) (found []rune) {
	if p.Wide && p.InHex == nil {
		var units []uint16
		for pair := range slices.Chunk(p.Bytes, 2) {
			units = append(units, binary.LittleEndian.Uint16(pair))
		}
		return slices.DeleteFunc(utf16.Decode(units), func(r rune) bool { return r < utf8.RuneSelf })
	}
	for i, c := range p.Bytes {
		if c >= 0xC0 && (p.InHex == nil || !p.InHex[i]) {
			if r, size := utf8.DecodeRune(p.Bytes[i:]); size > 1 {
				found = append(found, r)
			}
		}
	}
	return found
}

// caseWarning names the letters that will keep their case, though their pattern is to ignore it.
func (set *Set) caseWarning() string {
	var cased []rune
	cause, advice := "nocase", ""
	for i := range set.Patterns {
		p := &set.Patterns[i]
		if folds := set.FoldCase || set.FoldUnicode || p.FoldCase; !folds || p.KeepCase || set.FoldUnicode && !p.Wide {
			continue
		}
		for _, r := range letters(p) {
			if fold.HasCases(r) && len(cased) <= maxLetters && !slices.Contains(cased, r) {
				if cased = append(cased, r); p.Wide || set.terms().FoldUnicode == "" || fold.OtherCase(r) == r {
					advice = cmp.Or(advice, ": add each spelling that is to match")
				} else {
					advice = ": for the letters of every script, use " + set.terms().FoldUnicode
				}
			}
		}
	}
	if cased == nil {
		return ""
	} else if set.FoldUnicode {
		cause = "wide text"
	} else if set.FoldCase {
		cause = set.terms().FoldCase
	}
	return fmt.Sprintf("%s folds only ASCII letters, so %s will match only in the case given%s", cause,
		listLetters(cased), advice)
}

// reachWarning names the letters that have a case which even the folding of every script misses.
func (set *Set) reachWarning() string {
	var missed []rune
	for i := 0; set.FoldUnicode && i < len(set.Patterns) && len(missed) <= maxLetters; i++ {
		if p := &set.Patterns[i]; !p.Wide && !p.KeepCase {
			for _, r := range letters(p) {
				if !slices.Contains(missed, r) && fold.Unreached(r) {
					missed = append(missed, r)
				}
			}
		}
	}
	if missed == nil {
		return ""
	}
	return fmt.Sprintf("%s folds a letter only to one of the same length in UTF-8, "+
		"so %s will not match in every case: "+
		"add each spelling that is to match", set.terms().FoldUnicode, listLetters(missed))
}

// maxLetters is how many letters a warning names.
const maxLetters = 20

func listLetters(all []rune) string {
	list := fmt.Sprintf("%q", all[:min(len(all), maxLetters)])
	if list = list[1 : len(list)-1]; len(all) > maxLetters {
		list += " and others"
	}
	return list
}

// encodedWarning names a pattern that keeps its case because it is encoded, though all are to ignore it.
func (set *Set) encodedWarning() string {
	i := slices.IndexFunc(set.Patterns, func(p automaton.Pattern) bool { return p.KeepCase })
	if i < 0 || !set.FoldCase && !set.FoldUnicode {
		return ""
	}
	cause := set.terms().FoldCase
	if set.FoldUnicode {
		cause = set.terms().FoldUnicode
	}
	return fmt.Sprintf("%s does not fold the forms of xor, base64 or base64wide, so %s matches only the encoding of "+
		"its text as given: "+
		"add a signature for each other spelling", cause, shortName(&set.Patterns[i]))
}

// base64Warning names a pattern that is to be a whole word, though it lies within a run of base 64.
func (set *Set) base64Warning() string {
	i := slices.IndexFunc(set.Patterns, func(p automaton.Pattern) bool { return p.KeepCase && p.InHex == nil })
	if i < 0 || !set.WholeWords {
		return ""
	}
	return fmt.Sprintf("%s will not find %s within longer base 64, since letters and digits stand next to it there",
		set.terms().WholeWords, shortName(&set.Patterns[i]))
}

func shortName(p *automaton.Pattern) string { return quote.Line(fmt.Sprintf("%.40s", p)) }

// unspaced are the scripts that put no spaces between words.
var unspaced = []*unicode.RangeTable{
	unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Bopomofo, unicode.Thai, unicode.Lao, unicode.Khmer,
	unicode.Myanmar,
}

// wordWarning names a pattern that will not be a whole word in a sentence of its own script.
func (set *Set) wordWarning() string {
	for i := 0; set.WholeWords && i < len(set.Patterns); i++ {
		p := &set.Patterns[i]
		if slices.ContainsFunc(letters(p), func(r rune) bool { return unicode.In(r, unspaced...) }) {
			return fmt.Sprintf("%s will not find %s within a sentence, since its script puts no spaces between words: "+
				"drop %[1]s, or write fullword in a signature file, which looks only at ASCII", set.terms().WholeWords,
				shortName(p))
		}
	}
	return ""
}
