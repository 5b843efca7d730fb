// Package explain shows an automaton and its runs as text and as JSON, for the
// table and trace commands. Diagrams draw on it too.
package explain

import (
	"bufio"
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// A Step is what an automaton does with one symbol.
type Step struct {
	From, To int

	// Fallbacks are the states that the failure links led through. The last is
	// the one that the symbol extended, or 0.
	Fallbacks []int
}

// Run returns the step for each symbol of text.
func (u *Subject) Run(text []Symbol) []Step {
	steps := make([]Step, len(text))
	s := 0
	for i, c := range text {
		to := u.Step(s, c)
		steps[i], s = Step{s, to, u.fallbacks(s, to)}, to
	}
	return steps
}

// fallbacks returns the states that the links lead through from state s, down to the one that
// state t extends, or to 0.
func (u *Subject) fallbacks(s, t int) []int {
	passed := []int{}
	for s != 0 && u.Depth(s) >= u.Depth(t) {
		s = u.Link(s)
		passed = append(passed, s)
	}
	return passed
}

// worded returns text, which speaks of bytes, in terms of the subject's symbols.
func (u *Subject) worded(text string) string { return strings.ReplaceAll(text, "byte", u.Unit()) }

// definitions say what the three conventions for the fail function mean.
var definitions = [...]string{
	"fail[i]    length of the longest proper prefix of p[:i+1] that is also its suffix (LPS, prefix function)",
	"border[i]  the same for p[:i], and -1 at 0: where Morris-Pratt resumes after a mismatch at p[i]",
	"next[i]    longest border of p[:i] followed by a byte other than p[i], else -1 (Knuth's kmpNext)",
}

// Name returns a pattern's name, short enough for a table or a diagram.
func Name(a *automaton.Automaton, p int) string {
	const most = 40
	s := a.Pattern(p).String()
	if utf8.RuneCountInString(s) <= most {
		return quote.Line(s)
	}
	end := 0
	for range most {
		_, size := utf8.DecodeRuneInString(s[end:])
		end += size
	}
	return strconv.Quote(s[:end]) + "..."
}

// Conditions lists what must hold, besides a mask, for pattern p to match where the automaton
// finds its key. Whole words are a condition of all patterns, and are not among them.
func Conditions(a *automaton.Automaton, p int) (words []string) {
	pattern := a.Pattern(p)
	if a.FoldCase() && !pattern.FoldCase &&
		bytes.ContainsFunc(pattern.Bytes, func(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' }) {
		words = append(words, "exact case")
	}
	if pattern.FullWord {
		words = append(words, "fullword")
	}
	if pattern.Anchored {
		words = append(words, fmt.Sprint("at ", pattern.Offset))
	}
	return words
}

// WholeWords is what to say of an automaton that matches only those.
const WholeWords = "Only whole words match."

// Prefixes spells the prefix of each state, with whole characters as themselves. Of one that is
// wider than the limit in columns, it spells only the end, after an ellipsis.
func (u *Subject) Prefixes(columns int) []string {
	tails, spelled := make([][]byte, u.States()), make([]string, u.States())
	for s, tail := range tails {
		for {
			if spelled[s] = quote.Bytes(tail); len(tail) < u.Source.Depth(u.states[s].source) {
				spelled[s] = "…" + spelled[s]
			}
			// The bytes of an incomplete character are not counted: they will take less room.
			if uniseg.StringWidth(spelled[s])-4*(len(tail)-quote.Whole(tail)) <= columns &&
				len(tail) <= 4*utf8.UTFMax*columns {
				break
			}
			tail = tail[max(len(quote.Char(tail)), 1):]
		}
		for c, t := range u.Edges(s) {
			tails[t] = u.Append(slices.Clip(tail), c)
		}
	}
	return spelled
}

// characters returns, for each byte of text, the visible character outside ASCII that starts
// there. It returns nil if there are none, or if the symbols are characters already.
func (u *Subject) characters(text []Symbol) []string {
	if u.Chars {
		return nil
	}
	var b []byte
	for _, c := range text {
		b = u.Append(b, c)
	}
	chars := make([]string, len(b))
	for i := range b {
		chars[i] = quote.Char(b[i:])
	}
	if strings.Join(chars, "") == "" {
		return nil
	}
	return chars
}

// writeGrid writes rows with their columns aligned: to the left, if align has an
// 'l' for the column, and otherwise to the right.
func writeGrid(w *bufio.Writer, align string, rows [][]string) { writeColumns(w, align, "  ", rows) }

// writeColumns is like writeGrid, with some text between the columns.
func writeColumns(w *bufio.Writer, align, between string, rows [][]string) {
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], uniseg.StringWidth(cell))
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			if gap := strings.Repeat(" ", widths[i]-uniseg.StringWidth(cell)); i < len(align) && align[i] == 'l' {
				line.WriteString(cell + gap + between)
			} else {
				line.WriteString(gap + cell + between)
			}
		}
		fmt.Fprintln(w, strings.TrimRight(line.String(), " "))
	}
}

// list writes numbers with a separator between them.
func list(numbers []int, separator string) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", separator)
}
