package diagram

import (
	"strings"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/explain"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// How much text a diagram shows, so that its size stays linear in the patterns.
const (
	maxCaptionBytes = 24 // of a longer prefix, only the end
	captionWidth    = 9  // characters in a line of a caption
	maxEdgeBytes    = 4
	maxNames        = 6 // at one state
	maxMaskedBytes  = 12
	maxPathBytes    = 40
)

// caption wraps the end of a prefix of the given length, between bytes.
func caption(tail []byte, length int) []string {
	lines := []string{""}
	if length > len(tail) {
		lines[0] = "…"
	} else if length == 0 {
		lines[0] = "ε"
	}
	for _, c := range tail {
		spelled := quote.Byte(c)
		if utf8.RuneCountInString(lines[len(lines)-1]+spelled) > captionWidth {
			lines = append(lines, "")
		}
		lines[len(lines)-1] += spelled
	}
	return lines
}

// notes says what matches at state s, and what is then checked under a mask. A
// lone pattern with no name needs no note.
func notes(a *automaton.Automaton, s int) (lines []string, match bool) {
	n := 0
	for i := range a.Matches(s) {
		p := a.Pattern(i)
		if n++; n > maxNames {
			return append(lines, "…"), true
		}
		if p.Name != "" || a.Patterns() > 1 {
			lines = append(lines, "["+explain.Name(a, i)+"]")
		}
		if p.Mask == nil {
			continue
		}
		start, end := a.Key(i)
		if from := max(start-maxMaskedBytes, 0); start > 0 {
			lines = append(lines, "mask before: "+ellipsis(from > 0)+masked(p, from, start))
		}
		if to := min(end+maxMaskedBytes, len(p.Bytes)); end < len(p.Bytes) {
			lines = append(lines, "mask after: "+masked(p, end, to)+ellipsis(to < len(p.Bytes)))
		}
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
