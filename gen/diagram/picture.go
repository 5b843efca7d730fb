package diagram

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/explain"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// A picture is what is to be drawn, in no particular format. Its text is legible
// but not yet escaped.
type picture struct {
	states []state
	edges  []*edge
	legend []string
	isRow  bool // no state has two children
}

type state struct {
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
	extends   kind = iota // lengthens the match by a byte
	fallsBack             // is any other transition of the DFA
	link                  // is a failure link
)

type ends struct {
	from, to int
	kind     kind
}

type edge struct {
	ends
	bytes []byte
	taken bool
}

// maxLinksToStart is the most links to state 0 that a row draws. More could not be told apart.
const maxLinksToStart = 6

// newPicture draws a, with the path of opts.Text highlighted.
func newPicture(a *automaton.Automaton, opts Options) (*picture, error) {
	p := &picture{states: make([]state, a.States()), isRow: a.Depth(a.States()-1) == a.States()-1}
	class, _ := a.Classes()
	columns := maxTrieCaption
	if p.isRow {
		columns = maxRowCaption
	}
	for s, prefix := range explain.Prefixes(a, columns) {
		st := &p.states[s]
		st.depth, st.caption = a.Depth(s), cmp.Or(prefix, "ε")
		st.notes, st.match = notes(a, s, prefix)
		for c, t := range a.Edges(s) {
			if p.add(ends{s, t, extends}, c); class[c^0x20] == class[c] {
				p.add(ends{s, t, extends}, c^0x20)
			}
		}
	}

	if opts.View.hasTransitions() {
		if err := p.addFallbacks(a); err != nil {
			return nil, err
		}
	}
	if opts.View.hasLinks() {
		p.addLinks(a)
	}
	if slices.ContainsFunc(p.states, func(st state) bool { return strings.Contains(strings.Join(st.notes, ""), "[") }) {
		p.legend = append(p.legend, "In brackets: the patterns that match at a state.")
	}
	if a.FoldCase() {
		p.legend = append(p.legend, "Letters lead the same way in either case.")
	}
	if a.WholeWords() {
		p.legend = append(p.legend, explain.WholeWords)
	}
	if len(opts.Text) > 0 {
		p.highlight(a, opts.View, opts.Text)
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
	if st := p.states[s]; st.caption != "" {
		return append([]string{fmt.Sprint(s), st.caption}, st.notes...)
	}
	return []string{fmt.Sprint(s)}
}

// addLinks adds the failure links. Those to state 0 are left out where they would hide the rest.
func (p *picture) addLinks(a *automaton.Automaton) {
	toStart := 0
	for s := 1; s < a.States(); s++ {
		if a.Link(s) == 0 {
			toStart++
		}
	}
	all := p.isRow && toStart <= maxLinksToStart
	for s := 1; s < a.States(); s++ {
		if all || a.Link(s) != 0 {
			p.edge(ends{s, a.Link(s), link})
		}
	}
	if p.legend = append(p.legend, "Dashed: failure links, followed when a byte does not extend the match."); !all {
		p.legend = append(p.legend, "The links to state 0 are left out.")
	}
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
		e = &edge{ends: between}
		p.edges, p.states[e.from].out = append(p.edges, e), append(p.states[e.from].out, e)
	}
	return e
}

// add merges parallel edges into one.
func (p *picture) add(between ends, c byte) *edge {
	e := p.edge(between)
	if !slices.Contains(e.bytes, c) {
		e.bytes = append(e.bytes, c)
	}
	return e
}

// addFallbacks adds the DFA's other transitions. In a trie, those that only start
// afresh would hide all the rest, so they are left out with those to state 0.
func (p *picture) addFallbacks(a *automaton.Automaton) error {
	d, err := a.DFA()
	if err != nil {
		return fmt.Errorf("%w: try -view fail", err)
	}
	for s := range p.states {
		for c := 255; c >= 0; c-- { // lower case first
			if t := d.Step(s, byte(c)); t != 0 && a.Depth(t) <= a.Depth(s) && (p.isRow || a.Depth(t) > 1) {
				p.add(ends{s, t, fallsBack}, byte(c))
			}
		}
	}
	p.legend = []string{"Any other byte leads to state 0; those edges are left out."}
	if !p.isRow {
		p.legend = []string{"Any other byte does what it does in state 0; those edges,", "and the edges to state 0, are left out."}
	}
	return nil
}

// highlight marks the path of text, and draws those of its edges that were left out.
func (p *picture) highlight(a *automaton.Automaton, view View, text []byte) {
	p.states[0].visited = true
	path := []string{"0"}
	for i, step := range explain.Run(a, text) {
		s := step.From
		if view.hasLinks() {
			for _, t := range step.Fallbacks {
				p.edge(ends{s, t, link}).taken, p.states[t].visited, s = true, true, t
			}
		}
		if e := p.find(ends{s, step.To, extends}); e != nil {
			e.taken = true
		}
		if view.hasTransitions() && a.Depth(step.To) <= a.Depth(step.From) {
			p.add(ends{step.From, step.To, fallsBack}, text[i]).taken = true
		}
		if p.states[step.To].visited = true; i < maxPathBytes {
			path = append(path, fmt.Sprint(step.To))
		}
	}
	shown := quote.Bytes(text[:min(len(text), maxPathBytes)])
	if len(text) > maxPathBytes {
		shown, path = shown+"…", append(path, "…")
	}
	p.legend = append(p.legend, "Red: the path of the text "+shown, "States: "+strings.Join(path, " "))
}
