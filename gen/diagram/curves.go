package diagram

import "math"

// bends are how far a curve's corner may lie from the straight line, best first.
var bends = []int{0, 25, -25, 50, -50, 75, -75, 100, -100, 130, -130, 170, -170, 220, -220}

// skews are how far along that line it may lie, in per cent.
var skews = []int{50, 20, 80}

// routeCurves routes the edges that go back across a trie. Each takes the gentlest
// curve that runs into the least, and its label then the clearest place beside it.
func (l *layout) routeCurves(edges []*edge) {
	solid, lines := obstacles{}, obstacles{}
	for s := range l.at {
		solid.add(l.stateBox(s))
		solid.add(textBox(l.captionAt(s), l.under(s)...))
	}
	for _, e := range l.edges {
		if r := l.routes[e]; r != nil {
			solid.add(textBox(r.label, e.label()))
			lines.addRoute(r)
		}
	}

	for _, e := range edges {
		least := math.MaxInt
		for i := range len(bends) * len(skews) {
			r, cost := l.curve(e, bends[i/len(skews)], skews[i%len(skews)]), i/len(skews)+i%len(skews)
			if cost >= least {
				continue
			}
			for _, p := range r.samples() {
				dot := box{p, 5, 5}
				hits := solid.count(dot)
				if dot.overlaps(l.stateBox(e.from)) || dot.overlaps(l.stateBox(e.to)) {
					hits--
				}
				cost += 100*hits + 3*min(lines.count(dot), 1)
			}
			if cost < least {
				l.routes[e], least = r, cost
			}
		}
		lines.addRoute(l.routes[e])
	}

	for _, e := range edges {
		r, least := l.routes[e], math.MaxInt
		samples, dx := r.samples(), textWidth(e.label())/2+5
		for i, percent := range []int{50, 40, 60, 30, 70, 20, 80, 10} {
			p := samples[len(samples)*percent/100]
			for _, at := range []point{{p.x, p.y + 11}, {p.x + dx, p.y}, {p.x - dx, p.y}, {p.x, p.y - 11}, {p.x + dx, p.y + 8}, {p.x - dx, p.y + 8}} {
				label := textBox(at, e.label())
				if cost := i + 200*solid.count(label) + 20*lines.count(label); cost < least {
					r.label, least = at, cost
				}
			}
		}
		solid.add(textBox(r.label, e.label()))
	}
}

func (l *layout) stateBox(s int) box { return box{l.at[s], l.reach(s), l.reach(s)} }

func (l *layout) curve(e *edge, bend, skew int) *route {
	from, to := l.at[e.from], l.at[e.to]
	middle := from.part(to, skew)
	corner := middle.towards(point{middle.x + to.y - from.y, middle.y - to.x + from.x}, bend)
	r := newRoute(from.towards(corner, l.reach(e.from))).turn(corner, to.towards(corner, l.reach(e.to)+arrow))
	r.tip = to.towards(corner, l.reach(e.to))
	return r
}

// obstacles are boxes, filed by the cells of a grid that they come near.
type obstacles map[point][]box

const cellSize = 64

func cellOf(p point) point { return point{p.x / cellSize, p.y / cellSize} }

func (o obstacles) add(b box) {
	const near = 24 // half the size of what is looked up
	low := cellOf(point{b.centre.x - b.halfWidth - near, b.centre.y - b.halfHeight - near})
	high := cellOf(point{b.centre.x + b.halfWidth + near, b.centre.y + b.halfHeight + near})
	for x := low.x; x <= high.x; x++ {
		for y := low.y; y <= high.y; y++ {
			o[point{x, y}] = append(o[point{x, y}], b)
		}
	}
}

func (o obstacles) addRoute(r *route) {
	for _, p := range r.samples() {
		o.add(box{p, 2, 2})
	}
}

// count returns how many obstacles the small box b overlaps.
func (o obstacles) count(b box) (n int) {
	for _, other := range o[cellOf(b.centre)] {
		if b.overlaps(other) {
			n++
		}
	}
	return n
}
