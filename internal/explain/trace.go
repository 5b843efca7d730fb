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

	subject *Subject
	text    []Symbol
	steps   []Step
	literal []Symbol
	ending  [][]string // by position, the matches that end there
}

func (u *Subject) newTrace(text []byte) *trace {
	t := &trace{States: []int{0}, Matches: []int{}, subject: u, text: u.Symbols(text), literal: u.Literal()}
	t.steps, t.ending = u.Run(t.text), make([][]string, len(t.text))
	var positions []int // of the symbol that each byte belongs to
	for i, step := range t.steps {
		t.States, positions = append(t.States, step.To), append(positions, slices.Repeat([]int{i}, len(u.Append(nil, t.text[i])))...)
	}
	patterns := []int{}
	for start, p := range u.Source.Overlapping(text) {
		t.Matches, patterns = append(t.Matches, positions[start]), append(patterns, p)
		last := positions[start+len(u.Source.Pattern(p).Bytes)-1]
		t.ending[last] = append(t.ending[last], fmt.Sprintf("%s@%d", Name(u.Source, p), positions[start]))
	}
	if t.literal == nil {
		t.Patterns = patterns
		return t
	}

	n := &Comparisons{Naive: naive(t.text, t.literal, t.same)}
	slide(t.text, t.literal, u.border(), t.same, func(int, int, bool) { n.MP++ })
	slide(t.text, t.literal, automaton.Tagged(u.Literal(), u.border()), t.same, func(int, int, bool) { n.KMP++ })
	t.Comparisons = n
	return t
}

// same reports whether a symbol of the text matches one of the pattern.
func (t *trace) same(c, p Symbol) bool { return c == p || c == t.subject.Capital(p) }

// TraceJSON writes the run over text as one JSON object.
func (u *Subject) TraceJSON(out io.Writer, text []byte) error {
	return json.NewEncoder(out).Encode(u.newTrace(text))
}

// Trace writes the run over text, step by step. For one literal it has the fallbacks and the shifts
// of Morris-Pratt or, with knuth, those of Knuth-Morris-Pratt.
func (u *Subject) Trace(out io.Writer, text []byte, knuth bool) error {
	t, w := u.newTrace(text), bufio.NewWriter(out)
	table, heading := u.border(), "fallbacks"
	if knuth && t.literal != nil {
		table, heading = automaton.Tagged(u.Literal(), u.border()), "Knuth's fallbacks"
		t.fallBackBy(table)
	}
	if t.writeSteps(w, heading); t.literal != nil && len(text) > 0 {
		fmt.Fprintln(w)
		t.writeShifts(w, table)
	}
	fmt.Fprint(w, "\npath: 0")
	for i, step := range t.steps {
		fmt.Fprintf(w, " -%s-> %d", u.Spell(t.text[i]), step.To)
	}
	fmt.Fprintf(w, "\nmatches: %d\n", len(t.Matches))
	if n := t.Comparisons; n != nil {
		fmt.Fprintln(w, "\ncomparisons")
		writeGrid(w, "l", [][]string{
			{"  naive", fmt.Sprint(n.Naive)}, {"  Morris-Pratt", fmt.Sprint(n.MP)},
			{"  Knuth-Morris-Pratt", fmt.Sprint(n.KMP)}, {"  their bound, 2n-1", fmt.Sprint(max(2*len(t.text)-1, 0))},
		})
	}
	return w.Flush()
}

// fallBackBy has each step fall back by Knuth's table, in which -1 is past state 0.
func (t *trace) fallBackBy(next []int) {
	for i := range t.steps {
		step := &t.steps[i]
		step.Fallbacks = nil
		for s := step.From; step.From > 0 && s >= step.To; {
			s = next[s]
			step.Fallbacks = append(step.Fallbacks, s)
		}
	}
}

func (t *trace) writeSteps(w *bufio.Writer, fallbacks string) {
	rows, align := [][]string{{"pos", t.subject.Unit(), "state", fallbacks, "matches"}}, "rlrll"
	for i, step := range t.steps {
		fallbacks := ""
		if len(step.Fallbacks) > 0 {
			fallbacks = list(append([]int{step.From}, step.Fallbacks...), " > ")
		}
		rows = append(rows, []string{strconv.Itoa(i), t.subject.Spell(t.text[i]), strconv.Itoa(step.To), fallbacks, strings.Join(t.ending[i], " ")})
	}
	if chars := t.subject.characters(t.text); chars != nil {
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
	draw := func(heading string, b []Symbol, at int) []string {
		row := make([]string, len(text)+2)
		row[0] = heading
		for i, c := range b[:min(len(b), len(text)-at)] {
			row[1+at+i] = t.subject.Spell(c)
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
		fmt.Fprintf(w, "(only the first %d %ss are drawn)\n", maxDrawn, t.subject.Unit())
	}
}
