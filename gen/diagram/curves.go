package diagram

import (
	"math"
	"slices"
)

// bends are how far a curve's corner may lie from the straight line, best first.
var bends = []int{0, 12, -12, 25, -25, 50, -50, 75, -75, 100, -100, 130, -130, 170, -170, 220, -220, 290, -290}

// skews are how far along that line it may lie, in per cent.
var skews = []int{50, 35, 65, 20, 80}

// maxUntangled is the most curves that try to keep clear of each other. More would
// take seconds, and cross anyway.
const maxUntangled = 40

// routeCurves routes the edges that go back across a trie. Each takes the gentlest
// curve that runs into the least, and then every label takes the clearest place.
func (l *layout) routeCurves(edges []*edge) {
	solid := obstacles{}
	for s := range l.at {
		solid.add(l.stateBox(s))
		solid.add(textBox(l.captionAt(s), l.under(s)...))
	}

	if len(edges) > maxUntangled {
		for _, e := range edges {
			l.routes[e] = l.clearestCurve(e, skews[:1], solid, nil)
		}
	} else {
		// In the second round the first curves know of the later ones.
		for _, e := range slices.Concat(edges, edges) {
			delete(l.routes, e)
			l.routes[e] = l.clearestCurve(e, skews, solid, l.lines())
		}
	}

	lines := l.lines()
	for _, e := range l.edges {
		if e.kind == link {
			continue
		}
		r, least := l.routes[e], math.MaxInt
		for i, at := range labelPlaces(e, r) {
			label := textBox(at, e.label())
			if cost := i + 1000*solid.count(label) + 100*lines.count(label); cost < least {
				r.label, least = at, cost
			}
		}
		solid.add(textBox(r.label, e.label()))
	}
}

// labelPlaces returns where the label of a routed edge may go, best first.
func labelPlaces(e *edge, r *route) (places []point) {
	if e.from == e.to {
		return []point{r.label}
	}
	if e.kind == extends {
		// Anywhere above the last straight stretch.
		start := r.controls[len(r.controls)-4]
		for at := r.label; at == r.label || at.x > start.x+textWidth(e.label())/2; at.x -= charWidth {
			places = append(places, at)
		}
		return places
	}
	samples, dx := r.samples(), textWidth(e.label())/2+5
	for _, percent := range []int{50, 40, 60, 30, 70, 20, 80, 10} {
		p := samples[len(samples)*percent/100]
		places = append(places, point{p.x, p.y + 11}, point{p.x + dx, p.y}, point{p.x - dx, p.y},
			point{p.x, p.y - 11}, point{p.x + dx, p.y + 8}, point{p.x - dx, p.y + 8})
	}
	return places
}

// lines returns the edges that have a route.
func (l *layout) lines() obstacles {
	lines := obstacles{}
	for _, r := range l.routes {
		for _, p := range r.samples() {
			lines.add(box{p, 2, 2})
		}
	}
	return lines
}

func (l *layout) clearestCurve(e *edge, skews []int, solid, lines obstacles) (best *route) {
	least := math.MaxInt
	for i, bend := range bends {
		for j, skew := range skews {
			r, cost := l.curve(e, bend, skew), 3*i+j
			cost += 60 * min(lines.count(box{r.controls[0], 10, 10})+lines.count(box{r.last(), 5, 5}), 1) // the ends need room
			if cost >= least {
				continue
			}
			for _, p := range r.samples() {
				near := box{p, 5, 5}
				hits := solid.count(near)
				if near.overlaps(l.stateBox(e.from)) || near.overlaps(l.stateBox(e.to)) {
					hits--
				}
				cost += 100*hits + 3*min(lines.count(near), 1)
				if cost >= least {
					break
				}
			}
			if cost < least {
				best, least = r, cost
			}
		}
	}
	return best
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

// count returns how many obstacles the small box b overlaps.
func (o obstacles) count(b box) (n int) {
	for _, other := range o[cellOf(b.centre)] {
		if b.overlaps(other) {
			n++
		}
	}
	return n
}
