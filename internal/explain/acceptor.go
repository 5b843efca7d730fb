package explain

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/kmpgen/kmpgen/internal/regex"
)

// AcceptorTable writes the transitions of the DFA of some expressions in some format.
func AcceptorTable(out io.Writer, a *regex.Acceptor, format Format) error {
	return printAs(out, format, func(w *printer) { writeAcceptor(w, a) })
}

func writeAcceptor(w *printer, a *regex.Acceptor) {
	columns := a.Columns()
	isOther := func(classes []int) bool { return slices.Contains(classes, a.Classes.Of(unicode.MaxRune)) }
	other := columns[slices.IndexFunc(columns, isOther)]
	columns = slices.DeleteFunc(columns, isOther)
	headings := []string{"state"}
	for _, classes := range columns {
		headings = append(headings, a.Label(classes))
	}
	columns = append(columns, other)
	headings = append(headings, "other", "accepts")

	writeBlocks(w, headings, len(a.Next), func(row, s int) string {
		switch {
		case row == 0:
			return strconv.Itoa(s)
		case row > len(columns) && a.Accepts[s]:
			return "yes"
		case row > len(columns):
			return ""
		case a.Next[s][columns[row-1][0]] == regex.Dead:
			return "-"
		}
		return strconv.Itoa(a.Next[s][columns[row-1][0]])
	})
	notes := []string{
		"transitions  the state after each character, starting from state 0",
		"accepts      a match ends at the character just read",
	}
	if a.Usual == regex.Dead {
		notes = append(notes, "-            the dead state, from which no match can be reached")
	}
	w.items(notes...)
}

// AcceptorJSON writes the DFA of some expressions as one JSON object. A transition is keyed by a character in hex, or
// by the first and the last of a range. Those that lead to the state named "other" are left out.
func AcceptorJSON(out io.Writer, a *regex.Acceptor) error {
	var accepting []int
	for s, accepts := range a.Accepts {
		if accepts {
			accepting = append(accepting, s)
		}
	}
	w := bufio.NewWriter(out)
	fmt.Fprintf(w, `{"accepting":[%s],"other":%d`, list(accepting, ","), a.Usual)
	columns := a.Columns()
	keys := make([][]string, len(columns))
	for i, classes := range columns {
		for bounds := range slices.Chunk(a.Classes.Ranges(classes...), 2) {
			key := fmt.Sprintf("%02x", bounds[0])
			if bounds[1] > bounds[0] {
				key += fmt.Sprintf("-%02x", bounds[1])
			}
			keys[i] = append(keys[i], key)
		}
	}
	writeArray(w, `,"transitions":`, len(a.Next), func(s int) {
		var entries []string
		for i, classes := range columns {
			for _, key := range keys[i] {
				if t := a.Next[s][classes[0]]; t != a.Usual {
					entries = append(entries, fmt.Sprintf(`"%s":%d`, key, t))
				}
			}
		}
		fmt.Fprintf(w, "{%s}", strings.Join(entries, ","))
	})
	fmt.Fprintln(w, "}")
	return w.Flush()
}
