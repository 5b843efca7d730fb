package explain

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/regex/textbook"
)

// AcceptorTable writes the transitions of the minimal DFA of some expressions in some format.
func AcceptorTable(out io.Writer, d *textbook.DFA, format Format) error {
	return printAs(out, format, func(w *printer) { writeAcceptor(w, d) })
}

// columnNames returns the heading of each column of a DFA.
func columnNames(d *textbook.DFA) (names []string) {
	for _, chars := range d.Columns[:len(d.Columns)-1] {
		names = append(names, chars.String())
	}
	return append(names, "other")
}

func writeAcceptor(w *printer, d *textbook.DFA) {
	headings := slices.Concat([]string{"state"}, columnNames(d), []string{"accepts"})
	writeBlocks(w, headings, len(d.Next), func(row, s int) string {
		switch {
		case row == 0:
			return strconv.Itoa(s)
		case row > len(d.Columns):
			return d.Accepts[s]
		}
		return stateNumber(d.Next[s][row-1])
	})
	notes := []string{
		"transitions  the state after each character, starting from state 0",
		"accepts      a match ends at the character just read",
	}
	if d.Usual() == textbook.Dead {
		notes = append(notes, "-            the dead state, from which no match can be reached")
	}
	w.items(notes...)
}

func stateNumber(s int) string {
	if s == textbook.Dead {
		return "-"
	}
	return strconv.Itoa(s)
}

// AcceptorJSON writes the minimal DFA as one JSON object, and the subsets too if asked. A transition is keyed by a
// character in hex, or by the first and the last of a range. Those that lead to the state named "other" are left out.
func AcceptorJSON(out io.Writer, derivation *textbook.Derivation, hasSubsets bool) error {
	d := derivation.Minimal
	var accepting []int
	for s, name := range d.Accepts {
		if name != "" {
			accepting = append(accepting, s)
		}
	}
	w := bufio.NewWriter(out)
	usual := d.Usual()
	fmt.Fprintf(w, `{"accepting":[%s],"other":%d`, list(accepting, ","), usual)
	writeArray(w, `,"transitions":`, len(d.Next), func(s int) {
		var entries []string
		for column, t := range d.Next[s] {
			if t == usual {
				continue
			}
			for bounds := range slices.Chunk(d.Columns[column].Bounds(), 2) {
				key := fmt.Sprintf("%02x", bounds[0])
				if bounds[1] > bounds[0] {
					key += fmt.Sprintf("-%02x", bounds[1])
				}
				entries = append(entries, fmt.Sprintf(`"%s":%d`, key, t))
			}
		}
		fmt.Fprintf(w, "{%s}", strings.Join(entries, ","))
	})
	if hasSubsets {
		writeArray(w, `,"subsets":`, len(derivation.Sets), func(s int) {
			fmt.Fprintf(w, `{"nfa":[%s],"state":%d}`, list(derivation.Sets[s], ","), derivation.Merged[s])
		})
	}
	fmt.Fprintln(w, "}")
	return w.Flush()
}
