package diagram

// maxWidth is the widest picture whose text can still be read when it is fitted to a README.
const maxWidth = 1000

// A layout says where everything in a picture goes. Graphviz only draws it: its own layout
// bends a row out of shape, crosses the branches of a trie, and runs edges through labels.
//
// Prefixes get longer along x. A picture that would be too wide is turned when it is drawn,
// so that they get longer down the page. Its text is not turned, so here that stands on end.
type layout struct {
	*picture
	turned bool
	shapes []box // the states, as ellipses, out to a match's second ring
	texts  []box // what is written beside each state
	routes map[*edge]*route
}

func newLayout(p *picture) *layout {
	l := placeStates(p, p.direction == Down)
	if width := l.bounds().halfWidth; p.direction == "" && 2*width > maxWidth {
		if turned := placeStates(p, true); turned.bounds().halfHeight < width {
			l = turned
		}
	}
	l.routeAcross()
	return l
}

// placeStates lays out a row whole, and a trie but for the edges that go back across it.
func placeStates(p *picture, turned bool) *layout {
	l := &layout{picture: p, turned: turned, shapes: make([]box, len(p.states)), texts: make([]box, len(p.states)),
		routes: map[*edge]*route{}}
	if p.isRow {
		l.placeRow()
	} else {
		l.placeTrie()
	}
	return l
}

// bounds returns a box around all that has been placed.
func (l *layout) bounds() box {
	all := l.shapes[0]
	for s := range l.states {
		all = all.union(l.shapes[s]).union(l.texts[s])
	}
	for e, r := range l.routes {
		if e.kind != link {
			all = all.union(l.labelBox(e, r.label))
		}
		for _, p := range r.controls {
			all = all.union(box{centre: p})
		}
	}
	return all
}

// drawnBounds returns a box around the whole picture as it is drawn, with its start arrow.
func (l *layout) drawnBounds() box {
	all := l.bounds().union(box{centre: l.entry().controls[0]})
	all.centre = l.drawn(all.centre)
	return l.upright(all)
}

// drawn returns where a point of the layout is in the picture.
func (l *layout) drawn(p point) point {
	if l.turned {
		return point{-p.y, -p.x}
	}
	return p
}

// upright returns a box of the layout as it is in the picture, or the other way round.
func (l *layout) upright(b box) box {
	if l.turned {
		b.halfWidth, b.halfHeight = b.halfHeight, b.halfWidth
	}
	return b
}

func (l *layout) labelBox(e *edge, centre point) box {
	return l.upright(textBox(centre, labelSize, e.label()))
}

// beside returns the lines that are written next to state s. In a trie, the caption is within it.
func (l *layout) beside(s int) []string {
	if st := l.states[s]; l.isRow && st.caption != "" {
		return append([]string{st.caption}, st.notes...)
	}
	return l.states[s].notes
}

// size gives state s its shape and the size of its text, both still at the origin.
func (l *layout) size(s int) {
	st, shape := l.states[s], box{halfWidth: radius, halfHeight: radius}
	if !l.isRow && st.caption != "" {
		shape = box{halfWidth: max(textBox(point{}, captionSize, st.caption).halfWidth*5/4+6, trieRadius),
			halfHeight: trieRadius}
	}
	if st.match {
		shape = shape.grown(ring)
	}
	l.shapes[s], l.texts[s] = l.upright(shape), l.upright(textBox(point{}, captionSize, l.beside(s)...))
}

// entry returns the start arrow.
func (l *layout) entry() *route {
	tip := l.shapes[0].rim(point{-1, 0})
	return newRoute(point{tip.x - 28, tip.y}).arrowTo(tip)
}

// branch routes an edge that extends a match, with its label above its last stretch. To reach a
// lower row, it first goes down.
func (l *layout) branch(e *edge) *route {
	const elbow = 16
	from, to := l.shapes[e.from], l.shapes[e.to]
	start, tip := from.rim(point{1, 0}), to.rim(point{-1, 0})
	r := newRoute(start)
	if x, y := from.centre.x, tip.y; from.centre.y != y {
		r = newRoute(from.rim(point{0, -1})).line(point{x, y + elbow}).turn(point{x, y}, point{x + elbow, y})
	}
	r.label = point{(start.x + tip.x - arrow/2) / 2, tip.y + l.labelBox(e, point{}).halfHeight + 3}
	return r.arrowTo(tip)
}

// loop routes an edge from a state to itself, above it.
func (l *layout) loop(e *edge) *route {
	shape := l.shapes[e.from]
	from, to, top := shape.rim(point{-1, 2}), shape.rim(point{1, 2}), shape.centre.y+shape.halfHeight+loopHeight
	r := newRoute(from).turn(point{from.x, top}, point{shape.centre.x, top})
	r.turn(point{to.x, top}, point{to.x, to.y + arrow})
	label := l.labelBox(e, point{})
	r.tip, r.label = to, point{shape.centre.x, top + label.halfHeight + 2}
	if e.from == 0 { // which may loop on many bytes, and has room on its left
		r.label.x -= max(label.halfWidth-shape.halfWidth+6, 0)
	}
	return r
}

// loopRoom returns how far above state s its loop and that loop's label reach.
func (l *layout) loopRoom(s int) int {
	if e := l.find(ends{s, s, fallsBack}); e != nil {
		return loopHeight + 2*l.labelBox(e, point{}).halfHeight + 2
	}
	return 0
}
