package diagram

import (
	"fmt"
	"slices"
	"strings"

	"github.com/emicklei/dot"

	"github.com/kmpgen/kmpgen/internal/explain"
	"github.com/kmpgen/kmpgen/internal/regex"
)

const (
	maxStripCells = 40 // This is the most cells of a strip. A longer text scrolls.
	cellHeight    = 28
	stripGap      = 20 // This is the gap between the picture and the strip.
	stripHeading  = 60 // This is the width of the names of the rows.
	stripFontSize = 15
)

// A strip is the text of a frame, with the pattern under it. Its size is the same in every frame of that text.
type strip struct {
	cells     []cell
	columns   int
	cellWidth int
}

// A cell is one symbol of a strip. Row 0 is the text, and row 1 is the pattern.
type cell struct {
	row, column int
	symbol      string
	fill        string // This is a colour, or empty.
	isCurrent   bool
}

var stripRows = [...]string{"text", "pattern"}

// newStrip returns the strip after some steps through a text, given the state after each number of steps.
func newStrip(u *explain.Subject, text []explain.Symbol, states []int, step int) *strip {
	st := &strip{columns: len(text), cellWidth: cellHeight}
	for _, c := range append(u.Alphabet(false), text...) {
		st.cellWidth = max(st.cellWidth, 2*textBox(point{}, stripFontSize, u.Spell(c)).halfWidth+8)
	}
	for n, s := range states {
		st.columns = max(st.columns, n-u.Depth(s)+len(pursued(u, s)))
	}
	first := max(min(step-maxStripCells/2, st.columns-maxStripCells), 0)
	st.columns = min(st.columns, maxStripCells)

	depth := u.Depth(states[step])
	pattern := pursued(u, states[step])
	agreed := stateColour
	if depth == len(pattern) {
		agreed = matchColour
	}
	add := func(row, at int, symbol explain.Symbol) {
		c := cell{row: row, column: at - first, symbol: u.Spell(symbol), isCurrent: row == 0 && at == step-1}
		if step-depth <= at && at < step {
			c.fill = agreed
		}
		if 0 <= c.column && c.column < st.columns {
			st.cells = append(st.cells, c)
		}
	}
	for i, c := range text {
		add(0, i, c)
	}
	for j, c := range pattern {
		add(1, step-depth+j, c)
	}
	return st
}

// textStrip returns the strip after some steps through a text, for an automaton that has no pattern to show.
func textStrip(text []rune, step int) *strip {
	st := new(strip)
	first := max(min(step-maxStripCells/2, len(text)-maxStripCells), 0)
	for at := first; at < min(first+maxStripCells, len(text)); at++ {
		st.cells = append(st.cells,
			cell{column: at - first, symbol: regex.SpellCharacter(text[at]), isCurrent: at == step-1})
	}
	return st
}

// pursued returns the symbols of the first pattern that starts with the prefix of state s.
func pursued(u *explain.Subject, s int) []explain.Symbol {
	for !spellsPattern(u, s) {
		for _, child := range u.Edges(s) {
			s = child
			break
		}
	}
	return u.Prefix(s)
}

// under returns the room that the strip takes under a picture with some bounds.
func (st *strip) under(bounds box) box {
	room := box{halfWidth: (stripHeading + st.columns*st.cellWidth + 1) / 2, halfHeight: cellHeight + 2}
	room.centre.x = bounds.centre.x - bounds.halfWidth + room.halfWidth
	room.centre.y = bounds.centre.y - bounds.halfHeight - stripGap - room.halfHeight
	return room
}

// centre returns the centre of a cell of a strip in its room. Column -1 has the names of the rows.
func (st *strip) centre(room box, row, column int) point {
	left, y := room.centre.x-room.halfWidth, room.centre.y+(cellHeight/2+2)*(1-2*row)
	if column < 0 {
		return point{left + stripHeading/2, y}
	}
	return point{left + stripHeading + column*st.cellWidth + st.cellWidth/2, y}
}

// addTo draws the strip in a graph, under a picture with some bounds.
func (st *strip) addTo(g *dot.Graph, bounds box) {
	room := st.under(bounds)
	place := func(name string, b box, label string) dot.Node {
		n := g.Node(name)
		n.Attrs("pos", b.centre.String(), "shape", "box", "fixedsize", "true", "label", dotText(label))
		n.Attrs("width", fmt.Sprintf("%.3f", float64(b.halfWidth)/36))
		n.Attrs("height", fmt.Sprintf("%.3f", float64(b.halfHeight)/36))
		return n
	}
	place("frame", bounds.union(room).grown(4), "").Attr("style", "invis") // This gives every frame the same size.
	for row, name := range stripRows {
		n := place("row_"+name, box{st.centre(room, row, -1), stripHeading / 2, cellHeight / 2}, name)
		n.Attrs("shape", "none", "fontname", textFont, "fontsize", "12", "fontcolor", captionColour)
	}
	for _, c := range st.cells {
		name := fmt.Sprintf("%s%02d", stripRows[c.row], c.column)
		n := place(name, box{st.centre(room, c.row, c.column), st.cellWidth/2 - 1, cellHeight / 2}, c.symbol)
		n.Attrs("fontname", bytesFont, "fontsize", fmt.Sprint(stripFontSize), "color", faintColour)
		if c.fill != "" {
			n.Attrs("style", "filled", "fillcolor", c.fill)
		}
		if c.isCurrent {
			n.Attrs("color", pathColour, "penwidth", "2")
		}
	}
}

// writeStrip draws the strip under a picture with some bounds, and returns the bounds of both.
func (w *tikzWriter) writeStrip(bounds box) box {
	st, room := w.strip, w.strip.under(bounds)
	rectangle := func(b box) string {
		half := point{b.halfWidth, b.halfHeight}
		return fmt.Sprintf("(%v) rectangle +(%d,%d)", b.centre.minus(half), 2*half.x, 2*half.y)
	}
	for row, name := range stripRows {
		fmt.Fprintf(w, "  \\node at (%v) {%s};\n", st.centre(room, row, -1), name)
	}
	for _, c := range st.cells {
		at := st.centre(room, c.row, c.column)
		style := "back" + map[string]string{stateColour: ", state", matchColour: ", match"}[c.fill]
		if c.isCurrent {
			style += ", taken"
		}
		fmt.Fprintf(w, "  \\draw[%s] %s;\n", style, rectangle(box{at, st.cellWidth/2 - 1, cellHeight / 2}))
		fmt.Fprintf(w, "  \\node at (%v) {%s};\n", at, w.latex.Label(c.symbol))
	}
	bounds = bounds.union(room).grown(4)
	fmt.Fprintf(w, "  \\path %s;\n", rectangle(bounds)) // This gives every frame the same size.
	return bounds
}

// lines returns the strip for a format that cannot place cells. A bar follows what has been read.
func (st *strip) lines() (lines []string) {
	if st == nil {
		return nil
	}
	read := -1
	var rows [len(stripRows)][]string
	for _, c := range st.cells {
		if c.isCurrent {
			read = c.column
		}
		rows[c.row] = append(rows[c.row], c.symbol)
		if c.column == read {
			rows[c.row] = append(rows[c.row], "│")
		}
	}
	for row, name := range stripRows {
		if rows[row] == nil {
			continue
		}
		if read < 0 {
			rows[row] = slices.Insert(rows[row], 0, "│")
		}
		lines = append(lines, name+": "+strings.Join(rows[row], " "))
	}
	return lines
}
