package explain

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

const (
	maxPrefix = 32 // columns; of a wider prefix, only the end is shown
	maxListed = 8  // of more matches at one state, only the first are shown
)

// Table writes the tables.
func (u *Subject) Table(out io.Writer, format Format) error {
	p := u.Literal()
	if p != nil {
		if err := u.Tabulate(); err != nil {
			return err
		}
	}
	return printAs(out, format, func(w *printer) {
		if p == nil {
			u.writeStates(w)
		} else {
			u.writeFailTables(w, p)
			u.writeTransitions(w)
		}
		if u.Source.WholeWords() {
			w.gap()
			w.paragraph(WholeWords)
		}
	})
}

// writeBlocks writes a table with n columns after its headings.
func writeBlocks(w *printer, headings []string, n int, cell func(row, column int) string) {
	for first := 0; first < n; first += w.columnsPerBlock() {
		rows := make([][]string, len(headings))
		for r, heading := range headings {
			rows[r] = []string{heading}
			for c := first; c < min(first+w.columnsPerBlock(), n); c++ {
				rows[r] = append(rows[r], cell(r, c))
			}
		}
		w.grid("l", rows)
		w.gap()
	}
}

func (u *Subject) writeFailTables(w *printer, p []Symbol) {
	numbers := func(table []int) []string { return strings.Fields(list(table, " ")) }
	spelled := make([]string, len(p))
	for i, c := range p {
		spelled[i] = u.Spell(c)
	}
	headings := []string{"i", "p[i]", "fail", "border", "next"}
	rows := [][]string{nil, spelled, numbers(u.border()[1:]), numbers(u.border()), numbers(u.Next())}
	if chars := u.characters(p); chars != nil {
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
	w.items(spellAll(definitions[:], u.worded)...)
	w.gap()
}

func (u *Subject) writeTransitions(w *printer) {
	alphabet, headings := u.Alphabet(false), []string{"state"}
	for _, c := range alphabet {
		if headings = append(headings, u.Spell(c)); u.Capital(c) != c {
			headings[len(headings)-1] += "," + u.Spell(u.Capital(c))
		}
	}
	writeBlocks(w, headings, u.States(), func(row, s int) string {
		if row > 0 {
			s = u.Step(s, alphabet[row-1])
		}
		return strconv.Itoa(s)
	})
	const meaning = "transitions  the state after each byte, where state j is p[:j] and %d a match; " +
		"other bytes lead to 0"
	notes := []string{fmt.Sprintf(u.worded(meaning), u.States()-1)}
	if conditions := Conditions(u.Source, 0); conditions != nil {
		list := strings.Join(conditions, ", ")
		notes = append(notes, "conditions   "+list+": checked where the automaton has a match")
	}
	w.items(notes...)
}

func (u *Subject) writeStates(w *printer) {
	rows := [][]string{{"state", "prefix", "link", "edges", "matches"}}
	a, prefixes := u.Source, u.Prefixes(maxPrefix)
	for s := range u.States() {
		var edges, matches []string
		for c, t := range u.Edges(s) {
			edges = append(edges, fmt.Sprintf("%s:%d", u.Spell(c), t))
		}
		for p := range u.Matches(s) {
			if len(matches) == maxListed {
				matches = append(matches, "...")
				break
			}
			name, conditions := Name(a, p), Conditions(a, p)
			if start, end := a.Key(p); a.Pattern(p).Mask != nil {
				conditions = slices.Insert(conditions, 0, "under its mask")
			} else if end-start < len(a.Pattern(p).Bytes) {
				conditions = slices.Insert(conditions, 0, "if the rest of it is there")
			}
			if conditions != nil {
				name += " (" + strings.Join(conditions, ", ") + ")"
			}
			matches = append(matches, name)
		}
		rows = append(rows, []string{strconv.Itoa(s), prefixes[s], strconv.Itoa(u.Link(s)), strings.Join(edges, " "),
			strings.Join(matches, ", ")})
	}
	w.grid("rlrll", rows)
	w.gap()
	w.items(
		u.worded("link     the state of the longest proper suffix of the prefix that has one: "+
			"where a mismatch falls back to"),
		u.worded("edges    each byte that extends the prefix, with the state that it leads to"),
		u.worded("matches  the patterns that end here; of one with wildcards only a run of fixed bytes does"),
	)
}

// TableJSON writes the tables as one JSON object, and if derive, how they come about.
func (u *Subject) TableJSON(out io.Writer, derive bool) error {
	if err := u.Tabulate(); err != nil {
		return err
	}
	w, alphabet := bufio.NewWriter(out), u.Alphabet(true)
	if u.Literal() != nil {
		border := u.border()
		fmt.Fprintf(w, `{"fail":[%s],"border":[%s],"next":[%s]`,
			list(border[1:], ","), list(border, ","), list(u.Next(), ","))
	} else {
		writeArray(w, `{"links":`, u.States(), func(s int) { fmt.Fprint(w, u.Link(s)) })
		writeArray(w, `,"matches":`, u.States(), func(s int) {
			fmt.Fprintf(w, "[%s]", list(slices.Collect(u.Matches(s)), ","))
		})
	}
	writeArray(w, `,"transitions":`, u.States(), func(s int) {
		var entries []string
		for _, c := range alphabet {
			if t := u.Step(s, c); t != 0 {
				entries = append(entries, fmt.Sprintf(`"%s":%d`, u.Hex(c), t))
			}
		}
		fmt.Fprintf(w, "{%s}", strings.Join(entries, ","))
	})
	if derive {
		steps, err := json.Marshal(u.Derive())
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
