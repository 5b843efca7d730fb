package diagram

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kmpgen/kmpgen/internal/explain"
)

// A picture is what is to be drawn, in no particular format. Its text is legible
// but not yet escaped.
type picture struct {
	states []state
	edges  []*edge
	legend []string
	isRow  bool // no state has two children
	whole  bool // it has every transition over some alphabet

	direction Direction
	strip     *strip // A frame has one.
}

type state struct {
	name    string // This is written in place of the number, if it is not empty.
	depth   int
	caption string   // the prefix
	notes   []string // what matches here
	match   bool
	visited bool
	out     []*edge
}

// A kind is what an edge does.
type kind int

const (
	extends   kind = iota // lengthens the match by a symbol
	fallsBack             // is any other transition of the DFA
	link                  // is a failure link
)

type ends struct {
	from, to int
	kind     kind
}

type edge struct {
	ends
	symbols []string // as they are spelled
	actions []string // These lines are written below the symbols.
	whole   bool     // its label lists them all
	taken   bool
}

const namesLegend = "In brackets: the patterns that match at a state."

// newPicture draws u, with the path of opts.Text highlighted.
func newPicture(u *explain.Subject, opts Options) (*picture, error) {
	p := &picture{states: make([]state, u.States()), isRow: u.Depth(u.States()-1) == u.States()-1,
		whole: len(opts.Alphabet) > 0}
	columns := maxTrieCaption
	if p.isRow && opts.Format != HTML { // On a page, long captions would push states out of the window.
		columns = maxRowCaption
	}
	p.direction = opts.Direction
	for s, prefix := range u.Prefixes(columns) {
		st := &p.states[s]
		st.depth, st.caption = u.Depth(s), cmp.Or(prefix, "ε")
		st.notes, st.match = notes(u, s, prefix)
		for c, t := range u.Edges(s) {
			p.add(ends{s, t, extends}, u.Spell(c))
			p.add(ends{s, t, extends}, u.Spell(u.Capital(c)))
		}
	}

	if opts.View == Both {
		p.legend = []string{"Bold: the " + u.Unit() + " extends the match."}
	}
	if opts.View.hasTransitions() {
		if err := p.addFallbacks(u, u.Symbols(opts.Alphabet), opts.View); err != nil {
			return nil, err
		}
	}
	if opts.View.hasLinks() {
		p.addLinks(u, opts)
	} else if opts.View == Output {
		p.addOutputLinks(u)
	}
	if slices.ContainsFunc(p.states, func(st state) bool { return slices.ContainsFunc(st.notes, isName) }) {
		p.legend = append(p.legend, namesLegend)
	}
	if u.Source.FoldCase() {
		p.legend = append(p.legend, "Letters lead the same way in either case.")
	}
	if u.Source.WholeWords() {
		p.legend = append(p.legend, explain.WholeWords)
	}
	if opts.Frame != nil {
		p.showFrame(u, opts)
	} else if len(opts.Text) > 0 {
		p.highlight(u, opts)
	}
	if opts.Bare {
		p.legend = nil
		for s := range p.states {
			p.states[s].caption, p.states[s].notes = "", nil
		}
	}
	return p, nil
}

// lines returns all the text of state s, for a format that writes it within the state.
func (p *picture) lines(s int) []string {
	st := p.states[s]
	name := cmp.Or(st.name, fmt.Sprint(s))
	if st.caption != "" {
		return append([]string{name, st.caption}, st.notes...)
	}
	return []string{name}
}

// find returns an edge, or nil if it is not drawn.
func (p *picture) find(between ends) *edge {
	for _, e := range p.states[between.from].out {
		if e.ends == between {
			return e
		}
	}
	return nil
}

// edge returns an edge, and adds it if need be.
func (p *picture) edge(between ends) *edge {
	e := p.find(between)
	if e == nil {
		e = &edge{ends: between, whole: p.whole}
		p.edges, p.states[e.from].out = append(p.edges, e), append(p.states[e.from].out, e)
	}
	return e
}

// add merges parallel edges into one.
func (p *picture) add(between ends, symbol string) *edge {
	e := p.edge(between)
	if !slices.Contains(e.symbols, symbol) {
		e.symbols = append(e.symbols, symbol)
	}
	return e
}

// addFallbacks adds the DFA's other transitions: all those on the alphabet, and of the rest
// those that do not lead to state 0. In a trie, those that only start afresh would hide the
// others, so they are left out too.
func (p *picture) addFallbacks(u *explain.Subject, alphabet []explain.Symbol, view View) error {
	if err := u.Tabulate(); err != nil {
		return fmt.Errorf("%w: try -view fail", err)
	}
	own := u.Alphabet(true)
	slices.Reverse(own) // lower case first
	symbols := slices.Concat(alphabet, own)
	for s := range p.states {
		for i, c := range symbols {
			if t := u.Step(s, c); u.Depth(t) <= u.Depth(s) &&
				(i < len(alphabet) || t != 0 && (p.isRow || u.Depth(t) > 1)) {
				p.add(ends{s, t, fallsBack}, u.Spell(c))
			}
		}
	}

	line := "Any other " + u.Unit() + " leads to state 0"
	isLeftOut := func(c explain.Symbol) bool { return !slices.Contains(alphabet, c) }
	if !p.isRow && slices.ContainsFunc(u.Alphabet(false), isLeftOut) {
		line = "Any other " + u.Unit() + " does what it does in state 0"
	}
	if view == Both {
		line = "Thin: the DFA's other transitions. " + line + "."
	} else {
		line += "; those edges are left out."
	}
	p.legend = append(p.legend, line)
	return nil
}
