package explain

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"
)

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
		t.States = append(t.States, step.To)
		positions = append(positions, slices.Repeat([]int{i}, len(u.Append(nil, t.text[i])))...)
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

	n := new(Comparisons)
	t.compare(Naive, len(t.text), func(int, int, bool) { n.Naive++ })
	t.compare(MorrisPratt, len(t.text), func(int, int, bool) { n.MP++ })
	t.compare(Knuth, len(t.text), func(int, int, bool) { n.KMP++ })
	t.Comparisons = n
	return t
}

// same reports whether a symbol of the text matches one of the pattern.
func (t *trace) same(c, p Symbol) bool { return c == p || c == t.subject.Capital(p) }

// TraceJSON writes the run over text as one JSON object.
func (u *Subject) TraceJSON(out io.Writer, text []byte) error {
	return json.NewEncoder(out).Encode(u.newTrace(text))
}

// A Search is one of the textbook's searches for one literal.
type Search string

// The searches.
const (
	Naive       Search = "naive"
	MorrisPratt Search = "mp"
	Knuth       Search = "kmp"
)

// Trace writes the run over text, step by step. For one literal it has the fallbacks and the shifts of some search. The
// naive search has no states, so only its shifts are written.
func (u *Subject) Trace(out io.Writer, text []byte, search Search) error {
	t, w := u.newTrace(text), bufio.NewWriter(out)
	if t.literal == nil {
		search = MorrisPratt
	}
	switch search {
	case Naive:
		t.writeShifts(w, search)
	case Knuth:
		t.steps = u.RunKnuth(t.text)
		t.writeRun(w, search, "Knuth's fallbacks")
	default:
		t.writeRun(w, search, "fallbacks")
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

// writeRun writes the steps, the shifts if there is one literal, and the path.
func (t *trace) writeRun(w *bufio.Writer, search Search, fallbacks string) {
	const maxLine = 80
	t.writeSteps(w, fallbacks)
	if t.literal != nil && len(t.text) > 0 {
		fmt.Fprintln(w)
		t.writeShifts(w, search)
	}
	line := "path: 0"
	for i, step := range t.steps {
		edge := fmt.Sprintf(" -%s-> %d", t.subject.Spell(t.text[i]), step.To)
		if uniseg.StringWidth(line+edge) > maxLine {
			fmt.Fprint(w, "\n", line)
			line = "       "
		}
		line += edge
	}
	fmt.Fprint(w, "\n", line)
}

func (t *trace) writeSteps(w *bufio.Writer, fallbacks string) {
	rows, align := [][]string{{"pos", t.subject.Unit(), "state", fallbacks, "matches"}}, "rlrll"
	for i, step := range t.steps {
		fallbacks := ""
		if len(step.Fallbacks) > 0 {
			fallbacks = list(append([]int{step.From}, step.Fallbacks...), " > ")
		}
		rows = append(rows, []string{strconv.Itoa(i), t.subject.Spell(t.text[i]), strconv.Itoa(step.To), fallbacks,
			strings.Join(t.ending[i], " ")})
	}
	if chars := t.subject.characters(t.text); chars != nil {
		for i, char := range append([]string{"character"}, chars...) {
			rows[i] = slices.Insert(rows[i], 1, char)
		}
		align = "rllrll"
	}
	writeGrid(w, align, rows)
}
