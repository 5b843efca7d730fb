package diagram

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/emicklei/dot"
)

// The colours. The page has a dark counterpart for each.
const (
	inkColour     = "#1a1a1a"
	faintColour   = "#667180"
	stateColour   = "#eef3fa"
	matchColour   = "#d5efd9"
	pathColour    = "#d1342f"
	captionColour = "#44505f"
)

const (
	textFont  = "DejaVu Sans,Verdana,sans-serif"
	bytesFont = "DejaVu Sans Mono,Menlo,Consolas,monospace"
)

// dot writes the picture for Graphviz, with the positions of our own layout.
func (p *picture) dot() []byte {
	if len(p.states) > maxStates || len(p.edges) > maxEdges {
		return p.plainDOT()
	}
	l := newLayout(p)
	g, start := p.newGraph()
	g.Attrs("layout", "nop2", "splines", "true") // Graphviz is to keep the positions given.
	start.Attr("pos", l.drawn(l.entry().controls[0]).String())
	nodes := make([]dot.Node, len(p.states))
	for s, st := range p.states {
		nodes[s] = st.newNode(g, s)
		l.placeState(nodes[s], s)
	}

	entry := g.Edge(start, nodes[0])
	entry.Attrs("color", inkColour, "arrowsize", "0.8", "pos", l.spline(l.entry()))
	for _, e := range p.edges {
		drawn := e.newEdge(g, nodes)
		drawn.Attr("pos", l.spline(l.routes[e]))
		if e.kind != link {
			drawn.Attr("lp", l.drawn(l.routes[e].label).String())
		}
	}
	if p.strip != nil {
		p.strip.addTo(g, l.drawnBounds())
	}
	return []byte(g.String())
}

// unplacedDOT writes the picture for Graphviz to lay out.
func (p *picture) unplacedDOT() []byte {
	if len(p.states) > maxStates || len(p.edges) > maxEdges {
		return p.plainDOT()
	}
	g, entry := p.newGraph()
	g.Attr("rankdir", p.rankDirection())
	if p.strip != nil {
		g.Attrs("label", dotLines(slices.Concat([]string{" "}, p.strip.lines(), p.legend)), "labeljust", "l")
	}
	nodes := make([]dot.Node, len(p.states))
	for s, st := range p.states {
		nodes[s] = st.newNode(g, s)
		nodes[s].Attrs("label", dotText(p.lines(s)...), "fontname", textFont, "fontsize", "15")
		nodes[s].Attrs("shape", "circle", "margin", "0.02")
		if st.caption != "" || st.match && st.name != "" {
			nodes[s].Attrs("shape", "ellipse", "fontsize", "13")
		} else if st.match {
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

// rankDirection returns the direction as Graphviz and Mermaid spell it, for when they do the layout.
func (p *picture) rankDirection() string {
	if p.direction == Down {
		return "TB"
	}
	return "LR"
}

// newGraph returns a graph that has the legend, and the invisible node from which the first arrow comes.
func (p *picture) newGraph() (*dot.Graph, dot.Node) {
	g := dot.NewGraph(dot.Directed)
	g.ID("automaton")
	g.Attrs("rankdir", "LR", "pad", "0.2", "fontname", textFont, "fontsize", "12", "fontcolor", captionColour)
	if p.legend != nil {
		g.Attrs("label", dotLines(append([]string{" "}, p.legend...)), "labeljust", "l")
	}
	start := g.Node("entry")
	start.Attrs("shape", "point", "style", "invis", "label", "")
	return g, start
}

// newNode adds state s to a graph, in its colours. State 3 has the id s3, which the page relies on.
func (st state) newNode(g *dot.Graph, s int) dot.Node {
	n := g.Node(fmt.Sprintf("s%03d", s)) // The library sorts nodes by name.
	n.Attrs("id", fmt.Sprint("s", s), "style", "filled", "fillcolor", stateColour, "color", inkColour)
	if st.match {
		n.Attrs("peripheries", "2", "fillcolor", matchColour, "class", "match")
	}
	if st.visited {
		n.Attrs("color", pathColour, "penwidth", "2")
	}
	return n
}

// newEdge adds e to a graph. A transition has an id such as e3-4 and a link one such as f3, which the page relies on.
func (e *edge) newEdge(g *dot.Graph, nodes []dot.Node) dot.Edge {
	drawn := g.Edge(nodes[e.from], nodes[e.to])
	drawn.Attrs("id", fmt.Sprintf("e%d-%d", e.from, e.to), "arrowsize", "0.8")
	if e.kind == extends {
		drawn.Attrs("color", inkColour, "penwidth", "2", "weight", "100", "class", "extends")
	} else {
		drawn.Attrs("color", faintColour, "fontcolor", captionColour, "constraint", "false", "class", "back")
	}
	if e.kind == link {
		drawn.Attrs("id", fmt.Sprint("f", e.from), "style", "dashed")
	} else {
		drawn.Attrs("label", dotText(e.label()), "fontname", bytesFont, "fontsize", fmt.Sprint(labelSize))
	}
	if e.taken {
		drawn.Attrs("color", pathColour, "fontcolor", pathColour, "penwidth", "2.5")
	}
	return drawn
}

// placeState gives the node of state s its position, its size and its text.
func (l *layout) placeState(n dot.Node, s int) {
	st, shape := l.states[s], l.upright(l.shapes[s])
	n.Attrs("pos", l.drawn(shape.centre).String(), "shape", "ellipse", "fixedsize", "true")
	if st.match {
		shape = shape.grown(-ring)
	}
	if shape.halfWidth == shape.halfHeight {
		n.Attr("shape", map[bool]string{false: "circle", true: "doublecircle"}[st.match])
	}
	n.Attr("width", fmt.Sprintf("%.3f", float64(shape.halfWidth)/36))
	n.Attr("height", fmt.Sprintf("%.3f", float64(shape.halfHeight)/36))
	label := fmt.Sprintf(`<font face="%s" point-size="15">%d</font>`, textFont, s)
	if !l.isRow && st.caption != "" {
		label += "<br/>" + htmlEscaper.Replace(html.EscapeString(st.caption))
	}
	n.Attrs("label", dot.HTML(label), "fontname", bytesFont, "fontsize", fmt.Sprint(captionSize))
	if lines := l.beside(s); lines != nil {
		n.Attrs("xlabel", dotText(lines...), "xlp", l.drawn(l.texts[s].centre).String())
	}
}

// plainDOT writes a picture that is too large to lay out, for other tools to read.
// It does without the library, which needs kilobytes for each state and edge.
func (p *picture) plainDOT() []byte {
	label := dotText(append(p.strip.lines(), p.legend...)...)
	b := fmt.Appendf(nil, "digraph automaton {\n\trankdir=%s;label=%s;\n", p.rankDirection(), label)
	b = append(b, "\tnode[shape=circle];\n\tentry[shape=none,label=\"\"];\n\tentry->s0;\n"...)
	for s, st := range p.states {
		b = fmt.Appendf(b, "\ts%d[label=%s", s, dotText(p.lines(s)...))
		if st.match {
			b = append(b, ",shape=doublecircle"...)
		}
		if st.visited {
			b = append(b, ",color=red"...)
		}
		b = append(b, "];\n"...)
	}
	styles := [...]string{
		extends:   "penwidth=2,weight=100",
		fallsBack: "color=gray,constraint=false",
		link:      "style=dashed,constraint=false",
	}
	for _, e := range p.edges {
		b = fmt.Appendf(b, "\ts%d->s%d[label=%s,%s", e.from, e.to, dotText(e.label()), styles[e.kind])
		if e.taken {
			b = append(b, ",color=red"...)
		}
		b = append(b, "];\n"...)
	}
	return append(b, "}\n"...)
}

// spline returns a route as Graphviz writes it.
func (l *layout) spline(r *route) string {
	words := []string{"e," + l.drawn(r.tip).String()}
	for _, p := range r.controls {
		words = append(words, l.drawn(p).String())
	}
	return strings.Join(words, " ")
}

// dotText quotes lines as a DOT label. The library would quote them as Go does,
// and Graphviz would then read its own escapes and HTML's entities into them.
func dotText(lines ...string) dot.Literal {
	return dot.Literal(`"` + dotEscaper.Replace(strings.Join(lines, "\n")) + `"`)
}

// dotLines is like dotText for lines that are set flush left.
func dotLines(lines []string) dot.Literal {
	label := `"`
	for _, line := range lines {
		label += dotEscaper.Replace(line) + `\l`
	}
	return dot.Literal(label + `"`)
}

// Even in HTML, Graphviz reads a backslash as the start of an escape. It also loses a label
// whose text ends in a bracket, which its parser takes for the end of a CDATA section.
var htmlEscaper = strings.NewReplacer(`\`, `\\`, "]", "&#93;")

var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)
