package diagram

import "slices"

const (
	minPitch   = 78 // between the centres of columns
	rowGap     = 58 // between a caption and the states below it
	elbow      = 12 // the radius of the turns in an edge to a lower row
	loopHeight = 46
	landing    = 10 // an arc leaves and meets a state this far from its centre
)

// A layout says where everything in a picture goes. Graphviz would bend the arcs
// of a long row out of shape, cross the branches of a trie, and cannot put a
// caption under a node, so it is given the positions and only draws.
//
// Prefixes of one length stand in one column. A state's first child continues its
// row, and the others start rows below.
type layout struct {
	*picture
	at     []point
	routes map[*edge]*route
}

func newLayout(p *picture) *layout {
	l := &layout{picture: p, at: make([]point, len(p.states)), routes: map[*edge]*route{}}
	children := make([][]int, len(p.states))
	for _, e := range p.edges {
		if e.kind == extends {
			children[e.from] = append(children[e.from], e.to)
		}
	}
	columns, forks := l.columns(children)

	y, lines := 0, 0
	var place func(s int)
	place = func(s int) {
		l.at[s], lines = point{columns[p.states[s].depth], y}, max(lines, len(l.under(s)))
		for i, child := range children[s] {
			if i > 0 {
				y, lines = y-2*(radius+ring)-lines*lineHeight-rowGap, 0
			}
			place(child)
		}
	}
	place(0)

	var others []*edge
	for _, e := range p.edges {
		switch {
		case e.kind == extends:
			l.routes[e] = l.branch(e, forks[p.states[e.from].depth])
		case e.from == e.to:
			l.routes[e] = l.arc(e, -landing, loopHeight, -landing)
			l.routes[e].label = point{l.at[e.to].x + landing - 4 - textWidth(e.label())/2, l.at[e.to].y + loopHeight + 9}
		default:
			others = append(others, e)
		}
	}
	if p.isRow {
		l.routeArcs(others)
	} else {
		l.routeCurves(others)
	}
	return l
}

// columns returns the x of each column, and of where edges from it go down to
// other rows.
func (l *layout) columns(children [][]int) (columns, forks []int) {
	n := l.states[len(l.states)-1].depth + 1
	half, branches := make([]int, n), make([]bool, n)
	for s, st := range l.states {
		half[st.depth] = max(half[st.depth], textWidth(l.under(s)...)/2, radius+ring)
		branches[st.depth] = branches[st.depth] || len(children[s]) > 1
	}
	pitch := minPitch
	for _, e := range l.edges {
		pitch = max(pitch, textWidth(e.label())+2*(radius+ring)+arrow+8)
	}
	if !l.isRow {
		pitch += 6 * elbow // room for curves to pass
	}
	columns, forks = make([]int, n), make([]int, n)
	for d := range n - 1 {
		forks[d] = columns[d] + half[d] + elbow
		columns[d+1] = columns[d] + max(pitch, half[d]+half[d+1]+charWidth)
		if branches[d] {
			columns[d+1] = forks[d] + max(pitch-radius-ring, half[d+1]+elbow)
		}
	}
	return columns, forks
}

// under returns the lines below state s.
func (l *layout) under(s int) []string { return slices.Concat(l.states[s].caption, l.states[s].notes) }

func (l *layout) captionAt(s int) point {
	return point{l.at[s].x, l.at[s].y - radius - ring - 4 - len(l.under(s))*lineHeight/2}
}

// reach returns the outer radius of state s.
func (l *layout) reach(s int) int {
	if l.states[s].match {
		return radius + ring
	}
	return radius
}

// entry returns the start arrow.
func (l *layout) entry() *route {
	r := newRoute(point{-radius - 28, 0}).line(point{-radius - arrow, 0})
	r.tip = point{-radius, 0}
	return r
}

// branch routes an edge that extends a match, going down at x = fork if it must.
func (l *layout) branch(e *edge, fork int) *route {
	from, to := l.at[e.from], l.at[e.to]
	r := newRoute(point{from.x + l.reach(e.from), from.y})
	if from.y != to.y {
		r.line(point{fork - elbow, from.y}).turn(point{fork, from.y}, point{fork, from.y - elbow})
		r.line(point{fork, to.y + elbow}).turn(point{fork, to.y}, point{fork + elbow, to.y})
	}
	r.tip = point{to.x - l.reach(e.to), to.y}
	r.label = point{r.tip.x - arrow - 8 - textWidth(e.label())/2, to.y + 11}
	if l.isRow {
		r.label.x = (r.last().x + r.tip.x - arrow) / 2
	}
	return r.line(point{r.tip.x - arrow, to.y})
}

// arc routes an edge within a row. It leaves its state at dx from the centre, turns
// within width at a height, runs left and comes down. A negative width runs right.
func (l *layout) arc(e *edge, dx, height, width int) *route {
	rim := func(s, dx int) point { return point{l.at[s].x + dx, l.at[s].y + isqrt(l.reach(s)*l.reach(s)-dx*dx)} }
	from, to, top := rim(e.from, dx), rim(e.to, landing), l.at[e.from].y+height
	if width > 0 {
		width = min(width, (from.x-to.x)/2)
	}
	r := newRoute(from).turn(point{from.x, top}, point{from.x - width, top})
	r.line(point{to.x + width, top}).turn(point{to.x, top}, point{to.x, to.y + arrow})
	r.tip = to
	return r
}
