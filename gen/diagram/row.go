package diagram

import (
	"cmp"
	"slices"
)

const (
	minGap   = 30 // between the states of a row
	corner   = 26 // the width of an arc's turn
	landing  = 10 // an arc leaves and meets a state this far from its centre
	riserGap = 5  // between arcs that leave one state
	linkGap  = 16 // between links that run above one another
)

// placeRow lays out states of which none has two children. Edges that go back arch over the
// row. If there are both kinds, the links go under it, and otherwise an alphabet's edges to
// state 0 do. The captions come below all that.
func (l *layout) placeRow() {
	byKind := map[kind][]*edge{}
	gap := minGap
	for _, e := range l.edges {
		if byKind[e.kind] = append(byKind[e.kind], e); e.kind != link {
			gap = max(gap, 2*l.labelBox(e, point{}).halfWidth+arrow+8)
		}
	}
	pitch := 0
	for s := range l.states {
		if l.size(s); s > 0 {
			// An even pitch looks best, as far as the short captions need it.
			pitch = max(pitch, min(l.texts[s-1].halfWidth+l.texts[s].halfWidth+10, 2*radius+minGap+10))
		}
	}
	for s := 1; s < len(l.states); s++ {
		before := l.shapes[s-1]
		l.shapes[s].centre.x = before.centre.x +
			max(pitch, before.halfWidth+l.shapes[s].halfWidth+gap, l.texts[s-1].halfWidth+l.texts[s].halfWidth+10)
	}

	floor := radius + ring // what the lowest arc must clear
	for _, e := range byKind[extends] {
		l.routes[e] = l.branch(e)
		floor = max(floor, 2*l.labelBox(e, point{}).halfHeight+3)
	}
	var toStart []*edge
	if l.whole && len(byKind[link]) == 0 {
		isToStart := func(e *edge) bool { return e.to == 0 && e.from != 0 }
		toStart = slices.DeleteFunc(slices.Clone(byKind[fallsBack]), func(e *edge) bool { return !isToStart(e) })
		byKind[fallsBack] = slices.DeleteFunc(byKind[fallsBack], isToStart)
	}
	l.routeArcs(byKind[fallsBack], floor)
	below := radius + ring
	if len(toStart) > 0 {
		below = l.routeToStart(toStart)
	} else if len(byKind[fallsBack]) == 0 {
		if l.turned { // labels that stand on end would be in the way of the links
			for _, e := range byKind[extends] {
				l.routes[e].label.y *= -1
			}
			floor = below
		}
		l.routeLinks(byKind[link], floor)
	} else {
		below = l.routeLinks(byKind[link], below)
		for _, e := range byKind[link] {
			l.routes[e].flip()
		}
	}
	for s := range l.texts {
		l.texts[s].centre = point{l.shapes[s].centre.x, -below - 6 - l.texts[s].halfHeight}
	}
}

// routeArcs routes the transitions that go back. Those into one state are all taken on the same
// byte, so they merge at one height, and a long pattern needs only a few. Short runs lie lowest.
func (l *layout) routeArcs(edges []*edge, floor int) {
	skyline, furthest, thickness := make([]int, len(l.states)), make([]int, len(l.states)), make([]int, len(l.states))
	var targets []int
	for s := range skyline {
		skyline[s] = max(floor, l.shapes[s].halfHeight+l.loopRoom(s))
	}
	for _, e := range edges {
		if e.from == e.to {
			l.routes[e] = l.loop(e)
			continue
		} else if furthest[e.to] == 0 {
			targets = append(targets, e.to)
		}
		furthest[e.to] = max(furthest[e.to], e.from)
		thickness[e.to] = max(thickness[e.to], 2*l.labelBox(e, point{}).halfHeight+2)
	}
	slices.SortFunc(targets, func(s, t int) int { return cmp.Or((furthest[s]-s)-(furthest[t]-t), s-t) })
	heights := make([]int, len(l.states))
	for _, t := range targets {
		under := skyline[t : furthest[t]+1]
		heights[t] = max(slices.Max(under)+10, 2*radius+8)
		for i := range under {
			under[i] = heights[t] + thickness[t]
		}
	}
	for _, e := range edges {
		if e.from == e.to {
			continue
		}
		// An arc in a higher lane starts further right, so that it crosses no lower one.
		dx := -landing
		for _, other := range edges {
			if other.from == e.from && other.to != e.from && heights[other.to] < heights[e.to] {
				dx = min(dx+riserGap, landing-riserGap)
			}
		}
		from, to, top := l.upwards(e.from, dx), l.upwards(e.to, landing), heights[e.to]
		width, label := min(corner, (from.x-to.x)/2), l.labelBox(e, point{})
		r := newRoute(from).turn(point{from.x, top}, point{from.x - width, top})
		r.line(point{to.x + width, top}).turn(point{to.x, top}, point{to.x, to.y + arrow})
		r.tip, r.label = to, point{l.upwards(e.from, -landing).x - 8 - label.halfWidth, top + label.halfHeight + 2}
		l.routes[e] = r
	}
}

// routeToStart routes edges to state 0 under the row, where they merge. Their symbols differ, so each
// has its label beside the stretch that is its alone. It returns how far down they go.
func (l *layout) routeToStart(edges []*edge) int {
	depth := 0
	for _, e := range edges {
		depth = max(depth, radius+ring+2*l.labelBox(e, point{}).halfHeight+12)
	}
	for _, e := range edges {
		from, tip, label := l.shapes[e.from].rim(point{0, -1}), l.shapes[0].rim(point{0, -1}), l.labelBox(e, point{})
		r := newRoute(from).turn(point{from.x, -depth}, point{from.x - corner, -depth})
		r.line(point{tip.x + corner, -depth}).turn(point{tip.x, -depth}, point{tip.x, tip.y - arrow})
		r.tip, r.label = tip, point{from.x + 5 + label.halfWidth, -radius - ring - 3 - label.halfHeight}
		l.routes[e] = r
	}
	return depth
}

// upwards returns where an arc meets the top of state s, dx from its centre. A loop has the
// middle of that, so beside one it is further out.
func (l *layout) upwards(s, dx int) point {
	shape := l.shapes[s]
	if l.loopRoom(s) > 0 {
		dx = (shape.halfWidth - 2) * cmp.Compare(dx, landing-1)
	}
	return point{shape.centre.x + dx, isqrt(shape.halfWidth*shape.halfWidth - dx*dx)}
}

// routeLinks gives each link an arch of its own, over the shorter ones, and its own place on the
// state that it ends at. Dashed lines that merged could not be followed. Links of one span have one
// height, so long ones that overlap rise to a ridge, and only cross.
// It returns the height of
// the highest.
func (l *layout) routeLinks(links []*edge, floor int) int {
	slices.SortFunc(links, func(e, f *edge) int { return cmp.Or((e.from-e.to)-(f.from-f.to), e.from-f.from) })
	skyline := slices.Repeat([]int{floor}, len(l.states)) // between each state and the next
	arriving, arrived := make([]int, len(l.states)), make([]int, len(l.states))
	for _, e := range links {
		arriving[e.to]++
	}
	top, pitch := 0, 0
	for i, e := range links {
		if i == 0 || e.from-e.to != links[i-1].from-links[i-1].to {
			top, pitch = raise(skyline, links[i:], l.shapes[e.from].centre.x-l.shapes[e.to].centre.x)
		}
		// The links into a state fan out, the shortest furthest to the right.
		out, in := point{-14, 20}, point{14, 20}
		if n := arriving[e.to]; n > 1 {
			spread := min(11*(n-1), 27)
			if e.to == 0 {
				spread = min(11*(n-1), 50) // no link leaves it
			}
			in.x = 22 - spread*arrived[e.to]/(n-1)
		}
		arrived[e.to]++
		from, tip := l.shapes[e.from].rim(out), l.shapes[e.to].rim(in)
		end := tip.along(in, arrow)
		width, ridge := min((from.x-end.x)/2, top), point{(from.x + end.x) / 2, top + pitch}
		right, left := point{from.x - width, top}, point{end.x + width, top}
		up, down := from.rising(out, top, width/2), end.rising(in, top, width/2)
		run := max(right.x-ridge.x, 1)
		up.y -= min((up.x-right.x)*pitch/run, top/2) // so that a side turns smoothly into the slope
		down.y -= min((left.x-down.x)*pitch/run, top/2)
		r := newRoute(from).turn(up, right)
		if pitch > 0 {
			r.line(right.part(ridge, 80)).turn(ridge, left.part(ridge, 80))
		}
		r.line(left).turn(down, end)
		r.tip, l.routes[e] = tip, r
	}
	return slices.Max(skyline)
}

// raise lifts the skyline to one height under the first of some links, and under those of the same span
// that follow it. Each has the given width. It returns the height of their sides, and how much higher their ridge is.
func raise(skyline []int, links []*edge, width int) (top, pitch int) {
	if n := slices.IndexFunc(links, func(e *edge) bool { return e.from-e.to != links[0].from-links[0].to }); n >= 0 {
		links = links[:n]
	}
	for i, e := range links {
		top = max(top, slices.Max(skyline[e.to:e.from])+linkGap)
		if i > 0 && e.to < links[i-1].from && e.from-e.to > 2 {
			pitch = width / 12
		}
	}
	for _, e := range links {
		copy(skyline[e.to:e.from], slices.Repeat([]int{top + pitch}, e.from-e.to))
	}
	return top, pitch
}
