package diagram

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/emicklei/dot"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/regex"
)

// RenderRegexps draws the minimal DFA that accepts when a match of any of some regular expressions ends at the
// character just read. The only assertions that it takes are ^ at the start and $ at the end. The formats are DOT,
// Mermaid, SVG, PNG and PDF. Of the other options, only Text, Bare, Direction and Warn apply.
func RenderRegexps(ctx context.Context, exprs []string, opts Options) ([]byte, error) {
	format := cmp.Or(opts.Format, DOT)
	switch {
	case len(exprs) == 0:
		return nil, errors.New("there are no expressions")
	case !slices.Contains([]Format{DOT, Mermaid, SVG, PNG, PDF}, format):
		return nil, fmt.Errorf("the format of an expression's picture is dot, mermaid, svg, png or pdf, not %q", format)
	case cmp.Or(opts.View, DFA) != DFA:
		return nil, fmt.Errorf("an expression has no trie and no failure links, so it has no view %q", opts.View)
	case opts.Knuth || opts.Frame != nil:
		return nil, errors.New("-step and -shifts go only with fixed patterns")
	case opts.Direction.check() != nil:
		return nil, opts.Direction.check()
	case len(opts.Alphabet) > 0:
		return nil, errors.New("-alphabet goes only with fixed patterns: the edges of an expression carry its classes")
	}
	a, err := regex.NewAcceptor(exprs)
	if err != nil {
		return nil, err
	}
	p := acceptorPicture(a, exprs, opts.Text)
	p.direction = opts.Direction
	if opts.Bare {
		p.legend = nil
	}
	switch {
	case format == DOT:
		return p.unplacedDOT(), nil
	case format == Mermaid:
		return p.checkedMermaid(opts.Warn), nil
	case len(p.states) > maxStates || len(p.edges) > maxEdges:
		return nil, fmt.Errorf("%d states and %d edges are too many to lay out (the limits are %d and %d); "+
			"-format dot has no limit", len(p.states), len(p.edges), maxStates, maxEdges)
	}
	return graphviz(ctx, format, p.unplacedDOT())
}

// acceptorPicture draws a, with the path of a text highlighted.
func acceptorPicture(a *regex.Acceptor, exprs []string, text []byte) *picture {
	p := &picture{states: make([]state, len(a.Next))}
	between := func(s, t int) ends {
		if a.Depth[t] > a.Depth[s] {
			return ends{s, t, extends}
		}
		return ends{s, t, fallsBack}
	}
	for s, row := range a.Next {
		p.states[s].match = a.Accepts[s]
		classes := map[int][]int{}
		for class := 1; class < len(row); class++ {
			classes[row[class]] = append(classes[row[class]], class)
		}
		delete(classes, a.Usual)
		for _, t := range slices.Sorted(maps.Keys(classes)) {
			p.add(between(s, t), a.Label(classes[t]))
		}
	}
	p.legend = acceptorLegend(a, exprs)
	if len(text) == 0 {
		return p
	}

	p.states[0].visited = true
	path, s := []string{"0"}, 0
	characters := []rune(string(text))
	for _, r := range characters {
		t := a.Next[s][a.Classes.Of(r)]
		if t == regex.Dead {
			path = append(path, "dead")
			break
		}
		if t == a.Usual {
			p.add(between(s, t), regex.SpellCharacter(r))
		}
		p.edge(between(s, t)).taken = true
		p.states[t].visited = true
		path = append(path, fmt.Sprint(t))
		s = t
	}
	if len(path) > maxPathSteps+1 {
		path = append(path[:maxPathSteps+1], "…")
	}
	shown := string(characters[:min(len(characters), maxPathSteps)])
	p.legend = append(p.legend,
		"Red: the path of the text "+quote.Bytes([]byte(shown))+ellipsis(len(characters) > maxPathSteps),
		"States: "+strings.Join(path, " "))
	return p
}

// acceptorLegend says what the picture of some expressions shows, and what it leaves out.
func acceptorLegend(a *regex.Acceptor, exprs []string) (legend []string) {
	const maxShownBytes = 60
	lead := "Double ring: the text so far ends with a match of "
	for _, source := range exprs[:min(len(exprs), maxNames)] {
		legend = append(legend, lead+regex.Show(source, maxShownBytes))
		lead = "or of "
	}
	if len(exprs) > maxNames {
		legend = append(legend, fmt.Sprintf("or of %d more", len(exprs)-maxNames))
	}
	if a.Usual == regex.Dead {
		return append(legend, "Any other character leads to a dead state, which is left out.")
	}
	return append(legend, "Any other character leads to state 0; those edges are left out.")
}

// unplacedDOT writes the picture for Graphviz to lay out.
func (p *picture) unplacedDOT() []byte {
	if len(p.states) > maxStates || len(p.edges) > maxEdges {
		return p.plainDOT()
	}
	g, entry := p.newGraph()
	g.Attr("rankdir", p.rankDirection())
	nodes := make([]dot.Node, len(p.states))
	for s, st := range p.states {
		nodes[s] = st.newNode(g, s)
		nodes[s].Attrs("label", fmt.Sprint(s), "fontname", textFont, "fontsize", "15", "shape", "circle")
		if st.match {
			nodes[s].Attr("shape", "doublecircle")
		}
	}
	g.Edge(entry, nodes[0]).Attrs("color", inkColour, "arrowsize", "0.8")
	for _, e := range p.edges {
		drawn := e.newEdge(g, nodes)
		drawn.Delete("constraint") // Graphviz routes an edge well only if that edge counts towards the layout.
	}
	return []byte(g.String())
}
