package diagram

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/explain"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// How much text a diagram shows, so that its size stays linear in the patterns.
const (
	maxRowCaption  = 32 // columns; of a wider prefix, only the end
	maxTrieCaption = 10 // the same within a state of a trie
	maxEdgeSymbols = 4
	maxNames       = 6 // at one state
	maxMaskedBytes = 8
	maxPathSteps   = 40
)

// notes says what matches at state s, and what is then checked. A pattern that the state's
// caption already spells is not named again.
func notes(u *explain.Subject, s int, caption string) (lines []string, match bool) {
	a, n, also := u.Source, 0, ""
	for i := range u.Matches(s) {
		if n++; n > maxNames {
			return append(lines, "…"), true
		}
		p, name := a.Pattern(i), ""
		start, end := a.Key(i)
		own := u.IsOwn(s, i) && p.Name == "" && end-start == len(p.Bytes) && !p.Wide && !strings.HasPrefix(caption, "…")
		if own || p.Name == "" && a.Patterns() == 1 {
			also = "also "
		} else {
			name = also + "[" + explain.Name(a, i) + "]"
		}
		checks := []string{strings.TrimSpace(name + " " + strings.Join(explain.Conditions(a, i), ", "))}
		if from := max(start-maxMaskedBytes, 0); start > 0 {
			checks = append(checks, "mask before: "+ellipsis(from > 0)+masked(p, from, start))
		}
		if to := min(end+maxMaskedBytes, len(p.Bytes)); end < len(p.Bytes) {
			checks = append(checks, "mask after: "+masked(p, end, to)+ellipsis(to < len(p.Bytes)))
		}
		lines = append(lines, slices.DeleteFunc(checks, func(line string) bool { return line == "" })...)
	}
	return lines, n > 0
}

// isName reports whether a line of notes names a pattern.
func isName(note string) bool { return strings.HasPrefix(strings.TrimPrefix(note, "also "), "[") }

// masked spells a part of p as it was written: in hex, or as text in quotes.
func masked(p automaton.Pattern, from, to int) string {
	var mask []byte
	var inHex []bool
	if p.Mask != nil {
		mask = p.Mask[from:to]
	}
	if len(p.InHex) >= to {
		inHex = p.InHex[from:to]
	}
	return quote.Signature(p.Bytes[from:to], mask, inHex, func(text string) string {
		return `"` + strings.ReplaceAll(quote.Bytes([]byte(text)), `"`, `\"`) + `"`
	})
}

func ellipsis(cut bool) string {
	if cut {
		return "…"
	}
	return ""
}

// label lists the symbols of an edge. It has all those of an alphabet, with a range for four or more
// letters or digits in a row, and otherwise the first few.
func (e *edge) label() string {
	if !e.whole {
		symbols := strings.Join(e.symbols[:min(len(e.symbols), maxEdgeSymbols)], ",")
		symbols += ellipsis(len(e.symbols) > maxEdgeSymbols)
		return strings.Join(append([]string{symbols}, e.actions...), "\n")
	}
	var parts []string
	for rest := e.symbols; len(rest) > 0; {
		n := 1
		for n < len(rest) && follows(rest[n-1], rest[n]) {
			n++
		}
		if n < maxEdgeSymbols {
			parts = append(parts, rest[:n]...)
		} else {
			parts = append(parts, rest[0]+"–"+rest[n-1])
		}
		rest = rest[n:]
	}
	return strings.Join(parts, ",")
}

// follows reports whether y spells the letter or digit after the one that x spells.
func follows(x, y string) bool {
	r, size := utf8.DecodeRuneInString(x)
	return size == len(x) && y == string(r+1) && unicode.In(r, unicode.L, unicode.Nd) &&
		unicode.In(r+1, unicode.L, unicode.Nd)
}
