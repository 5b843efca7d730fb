package diagram

import (
	"fmt"
	"slices"
	"strings"

	"github.com/emicklei/dot"
)

// The colours. The page has a dark counterpart for each.
const (
	inkColour     = "#1a1a1a"
	faintColour   = "#7d8794"
	stateColour   = "#eef3fa"
	matchColour   = "#d5efd9"
	pathColour    = "#d1342f"
	captionColour = "#44505f"
)

const (
	textFont  = "Helvetica"
	bytesFont = "Courier"
)

// dot writes the picture for Graphviz. Each state has the id s3, each transition
// e3-4 and each link f3, which the page relies on.
func (p *picture) dot() []byte {
	g := dot.NewGraph(dot.Directed)
	g.ID("automaton")
	g.Attrs("rankdir", "LR", "pad", "0.2", "fontname", textFont, "fontsize", "11", "fontcolor", captionColour)
	g.Attr("label", dotText(append([]string{" "}, p.legend...)...))

	var l *layout
	if len(p.states) <= maxStates && len(p.edges) <= maxEdges {
		l = newLayout(p)
		g.Attrs("layout", "nop2", "splines", "true") // keep the positions given
	}

	start := g.Node("entry").Attr("shape", "point").Attr("style", "invis").Attr("label", "")
	nodes := make([]dot.Node, len(p.states))
	for s := range p.states {
		nodes[s] = g.Node(fmt.Sprintf("s%08d", s)) // the library sorts nodes by name
		if p.styleState(nodes[s], s); l != nil {
			l.placeState(nodes[s], s)
		}
	}

	entry := g.Edge(start, nodes[0])
	if entry.Attrs("color", inkColour, "arrowsize", "0.8"); l != nil {
		start.Attr("pos", l.entry().controls[0].String())
		entry.Attr("pos", l.entry().String())
	}
	for _, e := range p.edges {
		drawn := g.Edge(nodes[e.from], nodes[e.to])
		if e.style(drawn); l != nil {
			if drawn.Attr("pos", l.routes[e].String()); e.kind != link {
				drawn.Attr("lp", l.routes[e].label.String())
			}
		}
	}
	return []byte(g.String())
}

// placeState fixes a state's position, and moves its caption out from inside it.
func (l *layout) placeState(n dot.Node, s int) {
	n.Attrs("pos", l.at[s].String(), "width", fmt.Sprintf("%.3f", 2*radius/72.0), "fixedsize", "true")
	n.Attr("label", dot.HTML(fmt.Sprintf(`<font face="%s" point-size="15">%d</font>`, textFont, s)))
	n.Attrs("xlabel", dotText(l.under(s)...), "xlp", l.captionAt(s).String())
}

func (p *picture) styleState(n dot.Node, s int) {
	st := p.states[s]
	n.Attrs("id", fmt.Sprint("s", s), "label", dotText(slices.Concat([]string{fmt.Sprint(s)}, st.caption, st.notes)...),
		"shape", "circle", "style", "filled", "fillcolor", stateColour, "color", inkColour, "fontname", bytesFont, "fontsize", "11")
	if st.match {
		n.Attrs("shape", "doublecircle", "fillcolor", matchColour, "class", "match")
	}
	if st.visited {
		n.Attrs("color", pathColour, "penwidth", "2")
	}
}

func (e *edge) style(drawn dot.Edge) {
	drawn.Attrs("id", fmt.Sprintf("e%d-%d", e.from, e.to), "arrowsize", "0.8")
	if e.kind == extends {
		drawn.Attrs("color", inkColour, "penwidth", "2", "weight", "100", "class", "extends")
	} else {
		drawn.Attrs("color", faintColour, "fontcolor", captionColour, "constraint", "false", "class", "back")
	}
	if e.kind == link {
		drawn.Attrs("id", fmt.Sprint("f", e.from), "style", "dashed")
	} else {
		drawn.Attrs("label", dotText(e.label()), "fontname", bytesFont, "fontsize", "13")
	}
	if e.taken {
		drawn.Attrs("color", pathColour, "fontcolor", pathColour, "penwidth", "2.5")
	}
}

// dotText quotes lines as a DOT label. The library would quote them as Go does,
// and Graphviz would then read its own escapes and HTML's entities into them.
func dotText(lines ...string) dot.Literal {
	return dot.Literal(`"` + dotEscaper.Replace(strings.Join(lines, "\n")) + `"`)
}

var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)
