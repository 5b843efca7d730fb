package explain

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/internal/regex/textbook"
)

// SubsetDerivation writes how the NFA of some expressions becomes their minimal DFA.
func SubsetDerivation(out io.Writer, d *textbook.Derivation, format Format) error {
	return printAs(out, format, func(w *printer) {
		writeNFA(w, d.NFA)
		w.gap()
		writeSubsets(w, d)
		w.gap()
		writeMerges(w, d)
		w.gap()
		w.heading("The minimal DFA")
		writeAcceptor(w, d.Minimal)
	})
}

func writeNFA(w *printer, n *textbook.NFA) {
	w.heading("The NFA")
	w.paragraph(`It starts in state 0, and may take an ε-edge without reading a character.`)
	w.gap()
	rows := [][]string{{"state", "edges", "accepts"}}
	for s, edges := range n.Edges {
		var spelled []string
		for _, e := range edges {
			spelled = append(spelled, e.Label()+" to "+strconv.Itoa(e.To))
		}
		rows = append(rows, []string{strconv.Itoa(s), strings.Join(spelled, "; "), n.Accepts[s]})
	}
	w.grid("rll", rows)
}

func writeSubsets(w *printer, d *textbook.Derivation) {
	w.heading("The subset construction")
	w.paragraph(`A is state 0 and all that its ε-edges lead to. For each cell of a row, follow that
character from every state of the row's set, and then all ε-edges. A set that is new
gets the next letter, and a row of its own. A dash is the empty set.`)
	w.gap()
	rows := [][]string{slices.Concat([]string{"state", "set"}, columnNames(d.Subsets), []string{"accepts"})}
	for s, set := range d.Sets {
		row := []string{subsetName(s), "{" + list(set, ",") + "}"}
		for _, t := range d.Subsets.Next[s] {
			row = append(row, subsetName(t))
		}
		rows = append(rows, append(row, d.Subsets.Accepts[s]))
	}
	w.grid(strings.Repeat("l", len(rows[0])), rows)
}

func writeMerges(w *printer, d *textbook.Derivation) {
	w.heading("Minimising")
	w.paragraph(`States are merged if the same texts lead from each of them to an accepting state.`)
	w.gap()
	members := map[int][]string{}
	for s, state := range d.Merged {
		members[state] = append(members[state], subsetName(s))
	}
	rows := [][]string{{"state", "merges"}}
	for state := textbook.Dead; state < len(d.Minimal.Next); state++ {
		if members[state] != nil {
			rows = append(rows, []string{stateNumber(state), strings.Join(members[state], ", ")})
		}
	}
	w.grid("rl", rows)
}

// subsetName returns the letters of a state of the subset construction: A to Z, then AA, AB and so on.
func subsetName(s int) string {
	switch {
	case s == textbook.Dead:
		return "-"
	case s < 26:
		return string(rune('A' + s))
	}
	return subsetName(s/26-1) + subsetName(s%26)
}
