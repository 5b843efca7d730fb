package patterns

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/search/fold"
)

// sameForm reports whether two forms match the same texts, with these options. Equal bytes
// are not enough: a letter that is written as text may fold where its bytes in hex do not.
func (o *Options) sameForm(p, q automaton.Pattern) bool {
	return bytes.Equal(p.Bytes, q.Bytes) && bytes.Equal(p.Mask, q.Mask) &&
		p.FoldCase == q.FoldCase && p.FullWord == q.FullWord && p.Anchored == q.Anchored && p.Offset == q.Offset &&
		(p.Wide == q.Wide || !p.FoldCase && !p.FullWord && !o.WholeWords) &&
		slices.Equal(o.foldedLetters(p), o.foldedLetters(q))
}

// foldedLetters returns the offsets of the letters of p that match in another case too.
func (o *Options) foldedLetters(p automaton.Pattern) (offsets []int) {
	p.FoldCase = p.FoldCase || (o.FoldCase || o.FoldUnicode) && !p.KeepCase
	if !p.FoldCase {
		return nil
	}
	for i, c := range p.Bytes {
		r, size := utf8.DecodeRune(p.Bytes[i:])
		inText := p.InHex == nil || !slices.Contains(p.InHex[i:i+size], true)
		if fold.IsLetter(c) && p.Folds(i) || o.FoldUnicode && !p.Wide && size > 1 && inText && fold.OtherCase(r) != r {
			offsets = append(offsets, i)
		}
	}
	return offsets
}

// distinct returns forms without those that match the same texts as an earlier one.
func (o *Options) distinct(forms []automaton.Pattern) []automaton.Pattern {
	kept := forms[:0]
	for _, p := range forms {
		if !slices.ContainsFunc(kept, func(q automaton.Pattern) bool { return o.sameForm(p, q) }) {
			kept = append(kept, p)
		}
	}
	return kept
}
