package diagram

import (
	"fmt"
	"strings"

	"github.com/kmpgen/kmpgen/internal/explain"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// run returns the symbols of the text, and the step for each.
func run(u *explain.Subject, opts Options) ([]explain.Symbol, []explain.Step) {
	symbols := u.Symbols(opts.Text)
	if opts.Knuth {
		return symbols, u.RunKnuth(symbols)
	}
	return symbols, u.Run(symbols)
}

// edgesOf returns the edges that a step on some symbol takes, and adds those that were left out.
func (p *picture) edgesOf(u *explain.Subject, view View, step explain.Step, c explain.Symbol) (edges []*edge) {
	s := step.From
	for _, t := range step.Fallbacks {
		if view.hasLinks() && t >= 0 {
			edges = append(edges, p.edge(ends{s, t, link}))
			s = t
		}
	}
	if e := p.find(ends{s, step.To, extends}); e != nil {
		edges = append(edges, e)
	}
	if view.hasTransitions() && u.Depth(step.To) <= u.Depth(step.From) {
		edges = append(edges, p.add(ends{step.From, step.To, fallsBack}, u.Spell(c)))
	}
	for e := p.linkOf(step.To); view == Output && e != nil; e = p.linkOf(e.to) {
		edges = append(edges, e)
	}
	return edges
}

// linkOf returns the link that is drawn from state s, or nil.
func (p *picture) linkOf(s int) *edge {
	for _, e := range p.states[s].out {
		if e.kind == link {
			return e
		}
	}
	return nil
}

// highlight marks the path of the text.
func (p *picture) highlight(u *explain.Subject, opts Options) {
	p.states[0].visited = true
	symbols, steps := run(u, opts)
	path := []string{"0"}
	var shown []byte
	for i, step := range steps {
		for _, e := range p.edgesOf(u, opts.View, step, symbols[i]) {
			e.taken = true
			p.states[e.to].visited = true
		}
		p.states[step.To].visited = true
		if i < maxPathSteps {
			shown = u.Append(shown, symbols[i])
			path = append(path, fmt.Sprint(step.To))
		} else if i == maxPathSteps {
			path = append(path, "…")
		}
	}
	p.legend = append(p.legend,
		"Red: the path of the text "+quote.Bytes(shown)+ellipsis(len(symbols) > maxPathSteps),
		"States: "+strings.Join(path, " "))
}

// showFrame marks one step. It adds the edges of all the other steps too, so that every frame has the same layout.
func (p *picture) showFrame(u *explain.Subject, opts Options) {
	symbols, steps := run(u, opts)
	states := []int{0}
	for i, step := range steps {
		for _, e := range p.edgesOf(u, opts.View, step, symbols[i]) {
			e.taken = e.taken || i+1 == opts.Frame.Step
		}
		states = append(states, step.To)
	}
	p.states[states[opts.Frame.Step]].visited = true
	p.strip = newStrip(u, symbols, states, opts.Frame.Step)
	p.legend = append(p.legend, "Red: the current state, the edges of the last step, and the "+u.Unit()+" just read.")
}
