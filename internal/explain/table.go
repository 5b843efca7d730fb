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

const (
	columnsPerBlock = 20 // a longer table is continued below
	maxPrefix       = 32 // columns; of a wider prefix, only the end is shown
	maxListed       = 8  // of more matches at one state, only the first are shown
)

// Table writes the tables of a as aligned text.
func Table(out io.Writer, a *automaton.Automaton) error {
	w := bufio.NewWriter(out)
	if p := Literal(a); p == nil {
		writeStates(w, a)
	} else if d, err := a.DFA(); err != nil {
		return err
	} else {
		writeFailTables(w, p)
		writeTransitions(w, a, d, p)
		if conditions := Conditions(a, 0); conditions != nil {
			fmt.Fprintf(w, "conditions   %s: checked where the automaton has a match\n", strings.Join(conditions, ", "))
		}
	}
	if a.WholeWords() {
		fmt.Fprintf(w, "\n%s\n", WholeWords)
	}
	return w.Flush()
}

// writeBlocks writes a table with n columns after its headings.
func writeBlocks(w *bufio.Writer, headings []string, n int, cell func(row, column int) string) {
	for first := 0; first < n; first += columnsPerBlock {
		rows := make([][]string, len(headings))
		for r, heading := range headings {
			rows[r] = []string{heading}
			for c := first; c < min(first+columnsPerBlock, n); c++ {
				rows[r] = append(rows[r], cell(r, c))
			}
		}
		writeGrid(w, "l", rows)
		fmt.Fprintln(w)
	}
}

func writeFailTables(w *bufio.Writer, p []byte) {
	numbers := func(table []int) []string { return strings.Fields(list(table, " ")) }
	spelled := make([]string, len(p))
	for i, c := range p {
		spelled[i] = quote.Byte(c)
	}
	headings := []string{"i", "p[i]", "fail", "border", "next"}
	rows := [][]string{nil, spelled, numbers(automaton.Fail(p)), numbers(automaton.Border(p)), numbers(automaton.Next(p))}
	if chars := characters(p); chars != nil {
		headings, rows = slices.Insert(headings, 1, "character"), slices.Insert(rows, 1, chars)
	}
	writeBlocks(w, headings, len(p)+1, func(row, i int) string {
		if row == 0 {
			return strconv.Itoa(i)
		} else if i < len(rows[row]) {
			return rows[row][i]
		}
		return ""
	})
	fmt.Fprintf(w, "%s\n\n", strings.Join(definitions[:], "\n"))
}

func writeTransitions(w *bufio.Writer, a *automaton.Automaton, d *automaton.DFA, p []byte) {
	class, _ := a.Classes()
	bytes := slices.Compact(slices.Sorted(slices.Values(p)))
	headings := []string{"state"}
	for _, c := range bytes {
		if headings = append(headings, quote.Byte(c)); class[c^0x20] == class[c] {
			headings[len(headings)-1] += "," + quote.Byte(c^0x20)
		}
	}
	writeBlocks(w, headings, a.States(), func(row, s int) string {
		if row > 0 {
			s = d.Step(s, bytes[row-1])
		}
		return strconv.Itoa(s)
	})
	fmt.Fprintf(w, "transitions  the state after each byte, where state j is p[:j] and %d a match; other bytes lead to 0\n", len(p))
}

func writeStates(w *bufio.Writer, a *automaton.Automaton) {
	rows := [][]string{{"state", "prefix", "link", "edges", "matches"}}
	prefixes := Prefixes(a, maxPrefix)
	for s := range a.States() {
		var edges, matches []string
		for c, t := range a.Edges(s) {
			edges = append(edges, fmt.Sprintf("%s:%d", quote.Byte(c), t))
		}
		for p := range a.Matches(s) {
			if len(matches) == maxListed {
				matches = append(matches, "...")
				break
			}
			name, conditions := Name(a, p), Conditions(a, p)
			if a.Pattern(p).Mask != nil {
				conditions = slices.Insert(conditions, 0, "under its mask")
			}
			if conditions != nil {
				name += " (" + strings.Join(conditions, ", ") + ")"
			}
			matches = append(matches, name)
		}
		rows = append(rows, []string{strconv.Itoa(s), prefixes[s], strconv.Itoa(a.Link(s)), strings.Join(edges, " "), strings.Join(matches, ", ")})
	}
	writeGrid(w, "rlrll", rows)
	fmt.Fprint(w, `
link     the state of the longest proper suffix of the prefix that has one: where a mismatch falls back to
edges    each byte that extends the prefix, with the state that it leads to
matches  the patterns that end here; of one with wildcards only a run of fixed bytes does
`)
}

// TableJSON writes the tables of a as one JSON object, and if derive, how they come about.
func TableJSON(out io.Writer, a *automaton.Automaton, derive bool) error {
	d, err := a.DFA()
	if err != nil {
		return err
	}
	w := bufio.NewWriter(out)
	if p := Literal(a); p != nil {
		fmt.Fprintf(w, `{"fail":[%s],"border":[%s],"next":[%s]`,
			list(automaton.Fail(p), ","), list(automaton.Border(p), ","), list(automaton.Next(p), ","))
	} else {
		writeArray(w, `{"links":`, a.States(), func(s int) { fmt.Fprint(w, a.Link(s)) })
		writeArray(w, `,"matches":`, a.States(), func(s int) { fmt.Fprintf(w, "[%s]", list(slices.Collect(a.Matches(s)), ",")) })
	}
	writeArray(w, `,"transitions":`, a.States(), func(s int) {
		var entries []string
		for c := range 256 {
			if t := d.Step(s, byte(c)); t != 0 {
				entries = append(entries, fmt.Sprintf(`"%02x":%d`, c, t))
			}
		}
		fmt.Fprintf(w, "{%s}", strings.Join(entries, ","))
	})
	if derive {
		steps, err := json.Marshal(Derive(a, d))
		if err != nil {
			return err
		}
		fmt.Fprintf(w, `,"derivation":%s`, steps)
	}
	fmt.Fprintln(w, "}")
	return w.Flush()
}

func writeArray(w *bufio.Writer, before string, n int, element func(i int)) {
	w.WriteString(before + "[")
	for i := range n {
		if i > 0 {
			w.WriteByte(',')
		}
		element(i)
	}
	w.WriteByte(']')
}
