package diagram

import (
	"cmp"
	"container/heap"
	"math"
	"slices"
)

// What a route pays, where a step from one cell to the next costs stepCost.
const (
	stepCost  = 10
	turnCost  = 45 // for an eighth of a circle
	nearCost  = 8  // for a step near another edge
	touchCost = 28 // and for one next to it
)

const (
	clearance = 11 // between a state and the edges that pass it
	rounding  = 26 // how far from a turn a route starts to bend

	// effort is how many places the edges of one picture may look at between them, at each try.
	effort = 2_000_000
)

// headings are the eight ways to go on a grid, in turn.
var headings = [8]point{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}

// routeAcross routes the edges that go back across a trie, the shortest first. Each takes the
// cheapest way that keeps clear of every state and all text, and its label then becomes such text.
func (l *layout) routeAcross() {
	edges := slices.DeleteFunc(slices.Clone(l.edges), func(e *edge) bool { return l.routes[e] != nil })
	if len(edges) == 0 {
		return
	}
	slices.SortStableFunc(edges, func(e, f *edge) int {
		return cmp.Compare(l.shapes[e.from].centre.distance(l.shapes[e.to].centre),
			l.shapes[f.from].centre.distance(l.shapes[f.to].centre))
	})
	r := router{layout: l, grid: newGrid(l.bounds().grown(60 + min(2*len(edges), 120))),
		share: effort / max(len(edges), 10)}
	r.reached = make([]*[len(headings)]reach, len(r.solid))
	for s := range l.states {
		r.blockState(s, l.shapes[s])
	}
	for s := range l.states {
		r.block(l.texts[s])
	}
	r.occupy(l.entry())
	for _, e := range l.edges {
		if route := l.routes[e]; route != nil {
			r.occupy(route)
			r.block(l.labelBox(e, route.label))
		}
	}
	for _, e := range edges {
		route := r.route(e)
		if l.routes[e] = route; e.kind != link {
			route.label = r.placeLabel(e, route)
			r.block(l.labelBox(e, route.label))
		}
		r.occupy(route)
	}
}

// A router finds routes by the A* search, over the cells of a grid and the headings in them.
type router struct {
	*layout
	*grid
	share   int                     // of the effort, for one edge
	reached []*[len(headings)]reach // by cell, and nil until it is needed
	round   int32
}

// A reach is the cheapest way found to a cell and heading, in some round.
type reach struct{ round, cost, before int32 }

// reach returns what is known of a place: a cell times the number of headings, plus a heading.
func (r *router) reach(at int) *reach {
	cell := at / len(headings)
	if r.reached[cell] == nil {
		r.reached[cell] = new([len(headings)]reach)
	}
	return &r.reached[cell][at%len(headings)]
}

// A port is a straight way out of a state, from its rim to the first free cell.
type port struct {
	rim  point
	cost int
}

// ports returns the ways out of state s, by their cell and heading.
func (r *router) ports(s int) map[int]port {
	ports, shape := map[int]port{}, r.shapes[s]
	for h, heading := range headings {
		for side := -2; side <= 2; side++ {
			start := r.point(r.cell(point{shape.centre.x - side*cellSize*heading.y,
				shape.centre.y + side*cellSize*heading.x}))
			if !shape.grown(-4).holds(start) {
				continue
			}
			p := port{start, 6 * side * side}
			for shape.holds(p.rim) {
				p.rim = point{p.rim.x + heading.x, p.rim.y + heading.y}
			}
			cell := r.cell(start)
			isTooNear := func(cell int) bool { return r.solid[cell] == 0 && r.point(cell).distance(p.rim) < arrow+4 }
			for ; int(r.solid[cell]) == 1+s || isTooNear(cell); cell += heading.y*r.columns + heading.x {
				if !shape.holds(r.point(cell)) {
					p.cost += stepCost + 2*int(r.crowd[cell])
				}
			}
			if r.solid[cell] == 0 {
				ports[cell*len(headings)+h] = p
			}
		}
	}
	return ports
}

// route returns the cheapest route for e. That is the straight line if it is clear and costs no
// more, or if there is no other way.
func (r *router) route(e *edge) *route {
	from, to := r.shapes[e.from], r.shapes[e.to]
	straight := newRoute(from.rim(to.centre.minus(from.centre))).arrowTo(to.rim(from.centre.minus(to.centre)))
	limit := 0
	for _, p := range append(straight.samples(), straight.tip) {
		cell := r.cell(p)
		if s := int(r.solid[cell]) - 1; s != -1 && s != e.from && s != e.to {
			limit = math.MaxInt32
			break
		}
		limit += (stepCost + int(r.crowd[cell])) * sampleGap / cellSize
	}
	// In a crowded picture the best way takes too long to find, and a hastier search finds a fair one.
	for _, haste := range []int{1, 3, 12} {
		if corners, finished := r.search(e, haste, limit); corners != nil {
			return rounded(corners)
		} else if finished {
			break
		}
	}
	return straight
}

// search returns the corners of a way for e that costs less than limit, or nil. It overstates what
// the rest of a way will cost by the factor haste, and does not finish if it runs out of effort.
func (r *router) search(e *edge, haste, limit int) (corners []point, finished bool) {
	to, exits, entrances := r.shapes[e.to], r.ports(e.from), r.ports(e.to)
	toll := limit // the least that an entrance costs
	for _, p := range entrances {
		toll = min(toll, p.cost)
	}
	r.round++
	var open frontier
	visit := func(at, cost, before int) {
		if old := r.reach(at); old.round != r.round || cost < int(old.cost) {
			*old = reach{r.round, int32(cost), int32(before)}
			rest := r.point(at/len(headings)).distance(to.centre) - max(to.halfWidth, to.halfHeight) - 2*clearance
			heap.Push(&open, lead{cost + haste*max(rest, 0)*stepCost/cellSize, cost, at})
		}
	}
	for at, p := range exits {
		visit(at, p.cost, -1)
	}
	last, left := -1, r.share
	for left > 0 && open.Len() > 0 && open[0].estimate < limit-toll {
		next := heap.Pop(&open).(lead)
		cell, h := next.at/len(headings), next.at%len(headings)
		if next.cost > int(r.reach(next.at).cost) {
			continue
		}
		r.reach(next.at).cost, left = -1, left-1 // so that no place is looked at twice
		if p, ok := entrances[cell*len(headings)+(h+4)%8]; ok && next.cost+p.cost < limit {
			limit, last, corners = next.cost+p.cost, next.at, []point{p.rim}
		}
		for turn := -1; turn <= 1; turn++ {
			k := (h + turn + 8) % 8
			step := r.cell(r.point(cell + headings[k].y*r.columns + headings[k].x))
			if step >= 0 && r.solid[step] == 0 {
				visit(step*len(headings)+k, next.cost+(stepCost+int(r.crowd[step]))*(10+k%2*4)/10+turn*turn*turnCost,
					next.at)
			}
		}
	}
	if last < 0 {
		return nil, left > 0
	}
	for ; r.reach(last).before >= 0; last = int(r.reach(last).before) {
		if before := int(r.reach(last).before); before%len(headings) != last%len(headings) {
			corners = append(corners, r.point(before/len(headings)))
		}
	}
	corners = append(corners, exits[last].rim)
	slices.Reverse(corners)
	return corners, left > 0
}

// rounded returns a route that bends smoothly at each corner but the first and the last.
func rounded(corners []point) *route {
	r, last := newRoute(corners[0]), len(corners)-1
	end := corners[last].towards(corners[last-1], arrow)
	for i := 1; i < last; i++ {
		c, next := corners[i], corners[i+1]
		room := c.distance(next) / 2
		if i+1 == last {
			room = c.distance(end)
		}
		size := min(rounding, c.distance(r.last()), room)
		r.line(c.towards(r.last(), size)).turn(c, c.towards(next, size))
	}
	r.line(end).tip = corners[last]
	return r
}

// placeLabel returns the place beside a route, and early on it, that is clearest of all else.
func (r *router) placeLabel(e *edge, route *route) (best point) {
	samples, size, least := route.samples(), r.labelBox(e, point{}), math.MaxInt
	for i, p := range samples {
		if i-7 > least {
			break
		}
		for _, side := range headings {
			label := size
			label.centre = point{p.x + side.x*(size.halfWidth+3), p.y + side.y*(size.halfHeight+3)}
			cost := max(i-7, 3*(7-i)) + 10*side.x*side.x*side.y*side.y
			for cell := range r.within(label.grown(2)) {
				if cost += 4 * int(r.crowd[cell]); r.solid[cell] != 0 {
					cost += 2000
				}
			}
			isCovered := func(q point) bool { return label.grown(2).overlaps(box{centre: q}) }
			if cost < least && !slices.ContainsFunc(samples, isCovered) {
				best, least = label.centre, cost
			}
		}
	}
	return best
}

// A lead is a way that is still to be followed up.
type lead struct{ estimate, cost, at int }

// A frontier is a heap of leads, with the most promising first.
type frontier []lead

func (f frontier) Len() int      { return len(f) }
func (f frontier) Swap(i, j int) { f[i], f[j] = f[j], f[i] }
func (f frontier) Less(i, j int) bool {
	return cmp.Or(f[i].estimate-f[j].estimate, f[i].at-f[j].at, f[i].cost-f[j].cost) < 0
}
func (f *frontier) Push(x any) { *f = append(*f, x.(lead)) }
func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
