// Package explain shows an automaton and its runs as text and as JSON, for the
// table and trace commands. Diagrams draw on it too.
package explain

import (
	"bufio"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// A Step is what an automaton does with one byte.
type Step struct {
	From, To int

	// Fallbacks are the states that the failure links led through. The last is
	// the one that the byte extended, or 0.
	Fallbacks []int
}

// Run returns the step for each byte of text.
func Run(a *automaton.Automaton, text []byte) []Step {
	steps := make([]Step, len(text))
	s := 0
	for i, c := range text {
		step := Step{From: s, To: a.Step(s, c)}
		for s != 0 && a.Depth(s) >= a.Depth(step.To) {
			s = a.Link(s)
			step.Fallbacks = append(step.Fallbacks, s)
		}
		steps[i], s = step, step.To
	}
	return steps
}

// Literal returns the pattern as the automaton spells it, if there is only one
// and it has no wildcards. Otherwise it returns nil.
func Literal(a *automaton.Automaton) []byte {
	if a.Patterns() > 1 || a.Pattern(0).Mask != nil {
		return nil
	}
	return a.Prefix(a.States() - 1)
}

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
	if len(s) > most {
		return quote.Short(s, most)
	}
	return quote.Line(s)
}

// writeGrid writes rows with their columns aligned: to the left, if align has an
// 'l' for the column, and otherwise to the right.
func writeGrid(w *bufio.Writer, align string, rows [][]string) {
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			width := widths[i]
			if i < len(align) && align[i] == 'l' {
				width = -width
			}
			fmt.Fprintf(&line, "%*s  ", width, cell)
		}
		fmt.Fprintln(w, strings.TrimRight(line.String(), " "))
	}
}

// list writes numbers with a separator between them.
func list(numbers []int, separator string) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", separator)
}
