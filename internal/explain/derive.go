package explain

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// An Origin says how the link and the transitions of one state come about.
type Origin struct {
	State int    `json:"state"`
	Tried []int  `json:"tried"` // the borders that its last byte was tried on
	Link  int    `json:"link"`
	Cells []Cell `json:"cells"` // one for each byte of the patterns
}

// A Cell is one transition. Unless it extends the match, it is that of the state's link.
type Cell struct {
	Byte    hexByte `json:"byte"`
	To      int     `json:"to"`
	Extends bool    `json:"extends"`
}

// A hexByte is spelled in JSON as the keys of the transitions are.
type hexByte byte

func (c hexByte) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "%02x", byte(c)), nil }

// Derive reports what the builders of a and d have done for each state.
func Derive(a *automaton.Automaton, d *automaton.DFA) []Origin {
	bytes := slices.Compact(slices.Sorted(slices.Values(lastBytes(a)[1:])))
	origins := make([]Origin, a.States())
	for s := range origins {
		o := Origin{State: s, Tried: append([]int{}, a.Borders(s)...), Link: a.Link(s)}
		for _, c := range bytes {
			t := d.Step(s, c)
			o.Cells = append(o.Cells, Cell{hexByte(c), t, a.Depth(t) > a.Depth(s)})
		}
		origins[s] = o
	}
	return origins
}

// lastBytes returns the byte that leads to each state.
func lastBytes(a *automaton.Automaton) []byte {
	last := make([]byte, a.States())
	for s := range last {
		for c, t := range a.Edges(s) {
			last[t] = c
		}
	}
	return last
}

// Tries says, for each state, which borders were tried for its link and how that went. It
// calls the states by their prefixes.
func Tries(a *automaton.Automaton, origins []Origin, prefixes []string) []string {
	all, last := make([]string, len(origins)), lastBytes(a)
	for s, o := range origins {
		var tries []string
		for i, border := range o.Tried {
			outcome := "no"
			if i == len(o.Tried)-1 && o.Link != 0 {
				outcome = "yes"
			}
			tries = append(tries, fmt.Sprintf("%s + %s %s", prefixes[border], quote.Byte(last[s]), outcome))
		}
		all[s] = cmp.Or(strings.Join(tries, ", "), "none")
	}
	return all
}

// Derivation writes how the fail function is built, and then the DFA from it.
func Derivation(out io.Writer, a *automaton.Automaton) error {
	d, err := a.DFA()
	if err != nil {
		return err
	}
	w, origins, prefixes := bufio.NewWriter(out), Derive(a, d), Prefixes(a, maxPrefix)
	prefixes[0] = "ε"

	fmt.Fprint(w, `The fail function

A state's link is its longest proper suffix that is also a state. To find it, take the
link of the state one byte shorter, and try whether the new byte extends that border. If
not, try that border's own link, and so on down to the empty one, ε.

`)
	rows := [][]string{{"state", "prefix", "borders tried", "link"}}
	for s, tries := range Tries(a, origins, prefixes)[1:] {
		link := origins[s+1].Link
		rows = append(rows, []string{strconv.Itoa(s + 1), prefixes[s+1], tries, fmt.Sprint(link, " ", prefixes[link])})
	}
	writeGrid(w, "rlll", rows)

	fmt.Fprint(w, `
The DFA

δ(s, x) is the state after the byte x in state s. A byte that extends the match leads one
state deeper, and any other does what it does at the state's link. A byte that is not
listed leads to 0.
`)
	if a.FoldCase() {
		fmt.Fprintln(w, "A capital letter does what its small one does.")
	}
	for s, o := range origins {
		if s == 0 {
			fmt.Fprintln(w, "\nstate 0, ε, has no link")
		} else {
			fmt.Fprintf(w, "\nstate %d, %s, copies state %d\n", s, prefixes[s], o.Link)
		}
		for _, cell := range o.Cells {
			switch c := quote.Byte(byte(cell.Byte)); {
			case cell.Extends:
				fmt.Fprintf(w, "  δ(%d, %s) = %d  extends the match\n", s, c, cell.To)
			case s == 0:
				fmt.Fprintf(w, "  δ(0, %s) = 0  starts no match\n", c)
			default:
				fmt.Fprintf(w, "  δ(%d, %s) = δ(%d, %[2]s) = %[4]d\n", s, c, o.Link, cell.To)
			}
		}
	}
	return w.Flush()
}
