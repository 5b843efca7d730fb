package explain

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"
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
func (u *Subject) Derivation(out io.Writer, format Format) error {
	if err := u.Tabulate(); err != nil {
		return err
	}
	origins, prefixes := u.Derive(), u.Prefixes(maxPrefix)
	prefixes[0] = "ε"
	return printAs(out, format, func(w *printer) {
		u.deriveLinks(w, origins, prefixes)
		w.gap()
		if p := u.Literal(); p != nil {
			u.deriveNext(w, p)
		} else {
			u.deriveMatches(w, prefixes)
		}
		w.gap()
		u.deriveDFA(w, origins, prefixes)
	})
}

// deriveMatches writes what each state with matches has of its own, and what it inherits.
func (u *Subject) deriveMatches(w *printer, prefixes []string) {
	w.heading("The matches")
	w.paragraph(`A state matches the patterns that it spells. Its link is a suffix of it, so it also
inherits all the matches of its link.`)
	w.gap()
	rows := [][]string{{"state", "prefix", "own", "link", "inherited"}}
	for s := range u.States() {
		var own, inherited []string
		for p := range u.Matches(s) {
			names := &inherited
			if u.IsOwn(s, p) {
				names = &own
			}
			if len(*names) < maxListed {
				*names = append(*names, Name(u.Source, p))
			} else if len(*names) == maxListed {
				*names = append(*names, "...")
			}
		}
		if own != nil || inherited != nil {
			link := fmt.Sprint(u.Link(s), " ", prefixes[u.Link(s)])
			row := []string{strconv.Itoa(s), prefixes[s], strings.Join(own, ", "), link, strings.Join(inherited, ", ")}
			rows = append(rows, row)
		}
	}
	w.grid("rllll", rows)
}

func (u *Subject) deriveLinks(w *printer, origins []Origin, prefixes []string) {
	w.heading("The fail function")
	w.paragraph(u.worded(`A state's link is its longest proper suffix that is also a state. To find it, take the
link of the state one byte shorter, and try whether the new byte extends that border. If
not, try that border's own link, and so on down to the empty one, ε.`))
	w.gap()
	rows := [][]string{{"state", "prefix", "borders tried", "link"}}
	for s, tries := range u.Tries(origins, prefixes)[1:] {
		link := origins[s+1].Link
		rows = append(rows, []string{strconv.Itoa(s + 1), prefixes[s+1], tries, fmt.Sprint(link, " ", prefixes[link])})
	}
	w.grid("rlll", rows)
}

func (u *Subject) deriveNext(w *printer, p []Symbol) {
	w.heading("Knuth's next")
	w.paragraph(u.worded(`After a mismatch at p[i], Morris-Pratt tries p[b], where b is the link of state i. If
p[b] is the same byte, that must fail too, so next[i] is next[b]. Otherwise it is b.`))
	w.gap()
	next := u.Next()
	rows := [][]string{{"i", "p[i]", "b", "p[b]", "reason", "next[i]"},
		{"0", u.Spell(p[0]), "", "", "nothing is left to try", strconv.Itoa(next[0])}}
	for i := 1; i < len(p); i++ {
		b, reason := u.Link(i), "they differ: b"
		if p[b] == p[i] {
			reason = fmt.Sprintf("the same: next[%d]", b)
		}
		rows = append(rows, []string{strconv.Itoa(i), u.Spell(p[i]), strconv.Itoa(b), u.Spell(p[b]), reason,
			strconv.Itoa(next[i])})
	}
	last := strconv.Itoa(next[len(p)])
	rows = append(rows, []string{strconv.Itoa(len(p)), "", last, "", "after a match: b", last})
	w.grid("rlrllr", rows)
}

func (u *Subject) deriveDFA(w *printer, origins []Origin, prefixes []string) {
	w.heading("The DFA")
	w.paragraph(u.worded(`δ(s, x) is the state after the byte x in state s. A byte that extends the match leads one
state deeper, and any other does what it does at the state's link. A byte that is not
listed leads to 0.`))
	if u.Source.FoldCase() {
		w.paragraph("A capital letter does what its small one does.")
	}
	for s, o := range origins {
		w.gap()
		if s == 0 {
			w.paragraph("state 0, ε, has no link")
		} else {
			w.paragraph(fmt.Sprintf("state %d, %s, copies state %d", s, prefixes[s], o.Link))
		}
		var items []string
		for _, cell := range o.Cells {
			switch c := u.Spell(cell.Symbol); {
			case cell.Extends:
				items = append(items, fmt.Sprintf("  δ(%d, %s) = %d  extends the match", s, c, cell.To))
			case s == 0:
				items = append(items, fmt.Sprintf("  δ(0, %s) = 0  starts no match", c))
			default:
				items = append(items, fmt.Sprintf("  δ(%d, %s) = δ(%d, %[2]s) = %[4]d", s, c, o.Link, cell.To))
			}
		}
		w.items(items...)
	}
}
