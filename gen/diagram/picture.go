package diagram

import (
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
	caption []string // the prefix, in lines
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

// newPicture draws a, with the path of text highlighted.
func newPicture(a *automaton.Automaton, view View, text []byte) (*picture, error) {
	p := &picture{states: make([]state, a.States()), isRow: a.Depth(a.States()-1) == a.States()-1}
	class, _ := a.Classes()
	for s, tail := range explain.Tails(a, maxCaptionBytes) {
		p.states[s].depth, p.states[s].caption = a.Depth(s), caption(tail, a.Depth(s))
		p.states[s].notes, p.states[s].match = notes(a, s)
		for c, t := range a.Edges(s) {
			if p.add(ends{s, t, extends}, c); class[c^0x20] == class[c] {
				p.add(ends{s, t, extends}, c^0x20)
			}
		}
	}

	if view == Fail {
		for s := 1; s < a.States(); s++ {
			if p.isRow || a.Link(s) != 0 {
				p.edge(ends{s, a.Link(s), link})
			}
		}
		p.legend = []string{"Dashed: failure links, followed when a byte does not extend the match."}
		if !p.isRow {
			p.legend = append(p.legend, "The links to state 0 are left out.")
		}
	} else if err := p.addFallbacks(a); err != nil {
		return nil, err
	}
	if a.Patterns() > 1 {
		p.legend = append(p.legend, "In brackets: the patterns that match at a state.")
	}
	if a.FoldCase() {
		p.legend = append(p.legend, "Letters match in either case.")
	}
	if len(text) > 0 {
		p.highlight(a, view, text)
	}
	return p, nil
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
		if view == Fail {
			for _, t := range step.Fallbacks {
				p.edge(ends{s, t, link}).taken, p.states[t].visited, s = true, true, t
			}
		}
		if e := p.find(ends{s, step.To, extends}); e != nil {
			e.taken = true
		} else if view == DFA {
			p.add(ends{s, step.To, fallsBack}, text[i]).taken = true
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
