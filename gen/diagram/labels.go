package diagram

import (
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/explain"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// How much text a diagram shows, so that its size stays linear in the patterns.
const (
	maxRowCaption  = 32 // columns; of a wider prefix, only the end
	maxTrieCaption = 10 // the same within a state of a trie
	maxEdgeBytes   = 4
	maxNames       = 6 // at one state
	maxMaskedBytes = 8
	maxPathBytes   = 40
)

// notes says what matches at state s, and what is then checked. A pattern that the state's
// caption already spells is not named again.
func notes(a *automaton.Automaton, s int, caption string) (lines []string, match bool) {
	n, also := 0, ""
	for i := range a.Matches(s) {
		if n++; n > maxNames {
			return append(lines, "…"), true
		}
		p, name := a.Pattern(i), ""
		start, end := a.Key(i)
		own := end-start == a.Depth(s) && p.Name == "" && p.Mask == nil && !p.Wide && !strings.HasPrefix(caption, "…")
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

func masked(p automaton.Pattern, from, to int) string {
	return automaton.Pattern{Bytes: p.Bytes[from:to], Mask: p.Mask[from:to]}.String()
}

func ellipsis(cut bool) string {
	if cut {
		return "…"
	}
	return ""
}

// label lists the bytes of an edge.
func (e *edge) label() string {
	var spelled []string
	for _, c := range e.bytes[:min(len(e.bytes), maxEdgeBytes)] {
		spelled = append(spelled, quote.Byte(c))
	}
	return strings.Join(spelled, ",") + ellipsis(len(e.bytes) > maxEdgeBytes)
}
