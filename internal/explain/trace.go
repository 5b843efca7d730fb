package explain

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// maxDrawn is how much of a text the shifts are drawn for, since the drawing
// grows with its square.
const maxDrawn = 60

// A trace is a run over a text. Its exported fields are the JSON form.
type trace struct {
	States      []int        `json:"states"`
	Matches     []int        `json:"matches"`
	Patterns    []int        `json:"patterns,omitzero"`
	Comparisons *Comparisons `json:"comparisons,omitempty"`

	automaton *automaton.Automaton
	text      []byte
	steps     []Step
	literal   []byte
	same      sameFunc
}

func newTrace(a *automaton.Automaton, text []byte) *trace {
	t := &trace{States: []int{0}, Matches: []int{}, automaton: a, text: text, steps: Run(a, text), literal: Literal(a)}
	for _, step := range t.steps {
		t.States = append(t.States, step.To)
	}
	patterns := []int{}
	for start, p := range a.Overlapping(text) {
		t.Matches, patterns = append(t.Matches, start), append(patterns, p)
	}
	if t.literal == nil {
		t.Patterns = patterns
		return t
	}

	class, _ := a.Classes()
	t.same = func(c, p byte) bool { return class[c] == class[p] }
	n := &Comparisons{Naive: naive(text, t.literal, t.same)}
	slide(text, t.literal, automaton.Border(t.literal), t.same, func(int, int, bool) { n.MP++ })
	slide(text, t.literal, automaton.Next(t.literal), t.same, func(int, int, bool) { n.KMP++ })
	t.Comparisons = n
	return t
}

// TraceJSON writes the run of a over text as one JSON object.
func TraceJSON(out io.Writer, a *automaton.Automaton, text []byte) error {
	return json.NewEncoder(out).Encode(newTrace(a, text))
}

// Trace writes the run of a over text, step by step. For one literal it draws the shifts of
// Morris-Pratt or, with knuth, those of Knuth-Morris-Pratt.
func Trace(out io.Writer, a *automaton.Automaton, text []byte, knuth bool) error {
	t, w := newTrace(a, text), bufio.NewWriter(out)
	t.writeSteps(w)
	if t.literal != nil && len(text) > 0 {
		fmt.Fprintln(w)
		table := automaton.Border(t.literal)
		if knuth {
			table = automaton.Next(t.literal)
		}
		t.writeShifts(w, table)
	}
	fmt.Fprint(w, "\npath: 0")
	for i, step := range t.steps {
		fmt.Fprintf(w, " -%s-> %d", quote.Byte(text[i]), step.To)
	}
	fmt.Fprintf(w, "\nmatches: %d\n", len(t.Matches))
	if n := t.Comparisons; n != nil {
		fmt.Fprintln(w, "\ncomparisons")
		writeGrid(w, "l", [][]string{
			{"  naive", fmt.Sprint(n.Naive)}, {"  Morris-Pratt", fmt.Sprint(n.MP)},
			{"  Knuth-Morris-Pratt", fmt.Sprint(n.KMP)}, {"  their bound, 2n-1", fmt.Sprint(max(2*len(text)-1, 0))},
		})
	}
	return w.Flush()
}

func (t *trace) writeSteps(w *bufio.Writer) {
	ending := make([][]string, len(t.text))
	for i, start := range t.Matches {
		p := 0
		if t.Patterns != nil {
			p = t.Patterns[i]
		}
		last := start + len(t.automaton.Pattern(p).Bytes) - 1
		ending[last] = append(ending[last], fmt.Sprintf("%s@%d", Name(t.automaton, p), start))
	}
	rows, align := [][]string{{"pos", "byte", "state", "fallbacks", "matches"}}, "rlrll"
	for i, step := range t.steps {
		fallbacks := ""
		if len(step.Fallbacks) > 0 {
			fallbacks = list(append([]int{step.From}, step.Fallbacks...), " > ")
		}
		rows = append(rows, []string{strconv.Itoa(i), quote.Byte(t.text[i]), strconv.Itoa(step.To), fallbacks, strings.Join(ending[i], " ")})
	}
	if chars := characters(t.text); chars != nil {
		for i, char := range append([]string{"character"}, chars...) {
			rows[i] = slices.Insert(rows[i], 1, char)
		}
		align = "rllrll"
	}
	writeGrid(w, align, rows)
}

// writeShifts draws the pattern under the text at each place where a search with this
// table tries it.
func (t *trace) writeShifts(w *bufio.Writer, table []int) {
	text := t.text[:min(len(t.text), maxDrawn)]
	draw := func(heading string, b []byte, at int) []string {
		row := make([]string, len(text)+2)
		row[0] = heading
		for i, c := range b[:min(len(b), len(text)-at)] {
			row[1+at+i] = quote.Byte(c)
		}
		return row
	}
	rows, shift := [][]string{draw("text", text, 0)}, -1
	slide(text, t.literal, table, t.same, func(i, j int, equal bool) {
		if i-j != shift {
			shift = i - j
			rows = append(rows, draw(fmt.Sprint("shift ", shift), t.literal, shift))
		}
		outcome := &rows[len(rows)-1][len(text)+1]
		switch {
		case !equal:
			*outcome = fmt.Sprint("mismatch at ", i)
		case j == len(t.literal)-1 && slices.Contains(t.Matches, shift):
			*outcome = "match"
		case j == len(t.literal)-1:
			*outcome = "equal, but a condition fails"
		default:
			*outcome = "out of text"
		}
	})
	writeGrid(w, strings.Repeat("l", len(text)+2), rows)
	if len(text) < len(t.text) {
		fmt.Fprintf(w, "(only the first %d bytes are drawn)\n", maxDrawn)
	}
}
