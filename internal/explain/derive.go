package explain

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
)

// An Origin says how the link and the transitions of one state come about.
type Origin struct {
	State int    `json:"state"`
	Tried []int  `json:"tried"` // the borders that its last symbol was tried on
	Link  int    `json:"link"`
	Cells []Cell `json:"cells"` // one for each symbol of the patterns
}

// A Cell is one transition. Unless it extends the match, it is that of the state's link.
type Cell struct {
	Symbol  Symbol `json:"-"`
	Hex     string `json:"byte"` // the symbol, as the keys of the transitions have it
	To      int    `json:"to"`
	Extends bool   `json:"extends"`
}

// Derive reports how each state gets its link and its transitions.
func (u *Subject) Derive() []Origin {
	alphabet, origins := u.Alphabet(false), make([]Origin, u.States())
	origins[0].Tried = []int{}
	for s := range origins {
		o := &origins[s]
		o.State, o.Link = s, u.Link(s)
		for _, c := range alphabet {
			t := u.Step(s, c)
			o.Cells = append(o.Cells, Cell{c, u.Hex(c), t, u.Depth(t) > u.Depth(s)})
		}
		for _, t := range u.Edges(s) {
			origins[t].Tried = u.fallbacks(s, u.Link(t))
		}
	}
	return origins
}

// Tries says, for each state, which borders were tried for its link and how that went. It
// calls the states by their prefixes.
func (u *Subject) Tries(origins []Origin, prefixes []string) []string {
	all := make([]string, len(origins))
	for s, o := range origins {
		var tries []string
		for i, border := range o.Tried {
			outcome := "no"
			if i == len(o.Tried)-1 && o.Link != 0 {
				outcome = "yes"
			}
			tries = append(tries, fmt.Sprintf("%s + %s %s", prefixes[border], u.Spell(u.states[s].last), outcome))
		}
		all[s] = cmp.Or(strings.Join(tries, ", "), "none")
	}
	return all
}

// Derivation writes how the fail function is built, and from that Knuth's table and the DFA.
func (u *Subject) Derivation(out io.Writer) error {
	if err := u.Tabulate(); err != nil {
		return err
	}
	w, origins, prefixes := bufio.NewWriter(out), u.Derive(), u.Prefixes(maxPrefix)
	prefixes[0] = "ε"
	u.deriveLinks(w, origins, prefixes)
	if p := u.Literal(); p != nil {
		u.deriveNext(w, p)
	}
	u.deriveDFA(w, origins, prefixes)
	return w.Flush()
}

func (u *Subject) deriveLinks(w *bufio.Writer, origins []Origin, prefixes []string) {
	fmt.Fprint(w, u.worded(`The fail function

A state's link is its longest proper suffix that is also a state. To find it, take the
link of the state one byte shorter, and try whether the new byte extends that border. If
not, try that border's own link, and so on down to the empty one, ε.

`))
	rows := [][]string{{"state", "prefix", "borders tried", "link"}}
	for s, tries := range u.Tries(origins, prefixes)[1:] {
		link := origins[s+1].Link
		rows = append(rows, []string{strconv.Itoa(s + 1), prefixes[s+1], tries, fmt.Sprint(link, " ", prefixes[link])})
	}
	writeGrid(w, "rlll", rows)
}

func (u *Subject) deriveNext(w *bufio.Writer, p []Symbol) {
	fmt.Fprint(w, u.worded(`
Knuth's next

After a mismatch at p[i], Morris-Pratt tries p[b], where b is the link of state i. If
p[b] is the same byte, that must fail too, so next[i] is next[b]. Otherwise it is b.

`))
	next := automaton.Tagged(u.Literal(), u.border())
	rows := [][]string{{"i", "p[i]", "b", "p[b]", "reason", "next[i]"}, {"0", u.Spell(p[0]), "", "", "nothing is left to try", strconv.Itoa(next[0])}}
	for i := 1; i < len(p); i++ {
		b, reason := u.Link(i), "they differ: b"
		if p[b] == p[i] {
			reason = fmt.Sprintf("the same: next[%d]", b)
		}
		rows = append(rows, []string{strconv.Itoa(i), u.Spell(p[i]), strconv.Itoa(b), u.Spell(p[b]), reason, strconv.Itoa(next[i])})
	}
	last := strconv.Itoa(next[len(p)])
	rows = append(rows, []string{strconv.Itoa(len(p)), "", last, "", "after a match: b", last})
	writeGrid(w, "rlrllr", rows)
}

func (u *Subject) deriveDFA(w *bufio.Writer, origins []Origin, prefixes []string) {
	fmt.Fprint(w, u.worded(`
The DFA

δ(s, x) is the state after the byte x in state s. A byte that extends the match leads one
state deeper, and any other does what it does at the state's link. A byte that is not
listed leads to 0.
`))
	if u.Source.FoldCase() {
		fmt.Fprintln(w, "A capital letter does what its small one does.")
	}
	for s, o := range origins {
		if s == 0 {
			fmt.Fprintln(w, "\nstate 0, ε, has no link")
		} else {
			fmt.Fprintf(w, "\nstate %d, %s, copies state %d\n", s, prefixes[s], o.Link)
		}
		for _, cell := range o.Cells {
			switch c := u.Spell(cell.Symbol); {
			case cell.Extends:
				fmt.Fprintf(w, "  δ(%d, %s) = %d  extends the match\n", s, c, cell.To)
			case s == 0:
				fmt.Fprintf(w, "  δ(0, %s) = 0  starts no match\n", c)
			default:
				fmt.Fprintf(w, "  δ(%d, %s) = δ(%d, %[2]s) = %[4]d\n", s, c, o.Link, cell.To)
			}
		}
	}
}
