package diagram

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/kmpgen/kmpgen/internal/quote"
)

// The size of a TikZ picture, in points.
const (
	tikzWidth  = 340   // that of a legend: about a line of an article
	tikzMargin = 2     // for the width of lines, and for rounding
	tikzHeight = 15000 // the most: TeX has no length over 16,383
	legendGap  = 12
)

// A tikzWriter writes a layout for LaTeX.
type tikzWriter struct {
	*layout
	bytes.Buffer
	latex quote.LaTeX
}

// tikz writes the picture as a tikzpicture, which needs no library and no package but tikz. It
// defines no macro with a parameter, so it can be pasted into a frame of beamer.
func (p *picture) tikz() []byte {
	w := &tikzWriter{layout: newLayout(p)}
	for s := range p.states {
		w.writeState(s)
	}
	w.writeRoute("", w.entry())
	for _, e := range p.edges {
		w.writeEdge(e)
	}

	all := w.drawnBounds()
	if p.strip != nil {
		all = w.writeStrip(all)
	}
	centre := all.centre
	if p.legend != nil {
		corner := point{centre.x - all.halfWidth, centre.y - all.halfHeight - legendGap}
		all.halfWidth = max(all.halfWidth, tikzWidth/2)
		fmt.Fprintf(w, "  \\node[legend, text width=%dpt] at (%v) {%s};\n", 2*all.halfWidth, corner, w.lines(p.legend))
	}
	scale := min(1000*tikzHeight/(2*all.halfHeight), 1000)

	out := fmt.Appendf(nil, tikzStart, float64(scale)/1000, tikzMargin, 2*all.halfWidth, tikzColour(stateColour),
		tikzColour(matchColour), tikzColour(faintColour), tikzColour(pathColour))
	out = append(out, w.latex.Fallbacks()...)
	return append(append(out, w.Bytes()...), "\\end{tikzpicture}%\n"...)
}

// tikzStart scales the picture down to the line that it stands on. It has no ">", which some
// languages of babel give a meaning of their own.
const tikzStart = `%% A state diagram from kmpgen. It needs \usepackage{tikz}.
\noindent%%
\begin{tikzpicture}[x=1pt, y=1pt, scale={min(%.3f, \the\dimexpr(\linewidth-%dpt)/%d\relax/1pt)}, transform shape,
    every node/.style={inner sep=0, align=center, font=\fontsize{12}{14.4}\selectfont\ttfamily},
    number/.style={font=\fontsize{14.4}{14.4}\selectfont\sffamily},
    legend/.style={anchor=north west, align=flush left, font=\fontsize{12}{14.4}\selectfont\sffamily},
    state/.style={fill=%s},
    match/.style={fill=%s},
    extends/.style={line width=1.2pt},
    back/.style={color=%s, line width=0.6pt},
    link/.style={back, dashed},
    taken/.style={draw=%s, text=%[7]s, line width=1.5pt}]
`

func tikzColour(hex string) string {
	var r, g, b int
	fmt.Sscanf(hex, "#%02x%02x%02x", &r, &g, &b)
	return fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", r, g, b)
}

func (w *tikzWriter) writeState(s int) {
	st, shape, at := w.states[s], w.upright(w.shapes[s]), w.drawn(w.shapes[s].centre)
	style, taken := "state", ""
	if st.visited {
		taken = ", taken"
	}
	if st.match {
		fmt.Fprintf(w, "  \\draw[%s] (%v) ellipse (%d and %d);\n", "fill=none"+taken, at, shape.halfWidth,
			shape.halfHeight)
		style, shape = "match", shape.grown(-ring)
	}
	fmt.Fprintf(w, "  \\draw[%s] (%v) ellipse (%d and %d);\n", style+taken, at, shape.halfWidth, shape.halfHeight)
	if !w.isRow && st.caption != "" {
		fmt.Fprintf(w, "  \\node at (%v) {%s};\n", point{at.x, at.y - 8}, w.latex.Label(st.caption))
		at.y += 7
	}
	fmt.Fprintf(w, "  \\node[number] at (%v) {%d};\n", at, s)
	if lines := w.beside(s); lines != nil {
		fmt.Fprintf(w, "  \\node at (%v) {%s};\n", w.drawn(w.texts[s].centre), w.lines(lines))
	}
}

func (w *tikzWriter) writeEdge(e *edge) {
	style := [...]string{extends: ", extends", fallsBack: ", back", link: ", link"}[e.kind]
	if e.taken {
		style += ", taken"
	}
	if w.writeRoute(style, w.routes[e]); e.kind == link {
		return
	} else if style = ""; e.taken {
		style = "[taken, draw=none]"
	}
	fmt.Fprintf(w, "  \\node%s at (%v) {%s};\n", style, w.drawn(w.routes[e].label), w.latex.Label(e.label()))
}

func (w *tikzWriter) writeRoute(style string, r *route) {
	fmt.Fprintf(w, "  \\draw[-stealth%s] (%v)", style, w.drawn(r.controls[0]))
	for c := r.controls[1:]; len(c) >= 3; c = c[3:] {
		fmt.Fprintf(w, " .. controls (%v) and (%v) .. (%v)", w.drawn(c[0]), w.drawn(c[1]), w.drawn(c[2]))
	}
	fmt.Fprintf(w, " -- (%v);\n", w.drawn(r.tip))
}

func (w *tikzWriter) lines(lines []string) string {
	var spelled []string
	for _, line := range lines {
		spelled = append(spelled, w.latex.Label(line))
	}
	return strings.Join(spelled, `\\`)
}
