package diagram

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

const (
	laneGap  = 24 // between arcs to different states: room for a label
	corner   = 26 // the width of an arc's turn
	riserGap = 5  // between arcs that leave one state
)

// routeArcs routes the edges that go back along a row, above it.
func (l *layout) routeArcs(edges []*edge) {
	lanes := l.lanes(edges)
	for _, e := range edges {
		if e.kind == link {
			// Dashed lines that merged would look solid, so each link has its own height.
			l.routes[e] = l.arc(e, -landing, radius+12+isqrt(300*(e.from-e.to)), math.MaxInt)
			continue
		}
		// An arc in a higher lane starts further right, so that it crosses no lower one.
		dx := -landing
		for _, other := range edges {
			if other.from == e.from && lanes[other.to] < lanes[e.to] {
				dx = min(dx+riserGap, landing-riserGap)
			}
		}
		l.routes[e] = l.arc(e, dx, lanes[e.to], corner)
		l.routes[e].label = point{l.at[e.from].x - landing - 14 - textWidth(e.label())/2, lanes[e.to] + 9}
	}
}

// lanes gives all the arcs into one state one height. They are taken on the same
// byte, so they can merge, and a long pattern needs only a few lanes. Short runs
// lie lowest.
func (l *layout) lanes(edges []*edge) map[int]int {
	skyline := slices.Repeat([]int{radius + ring}, len(l.states))
	for s := range skyline {
		if l.find(ends{s, s, fallsBack}) != nil {
			skyline[s] = loopHeight
		}
	}
	furthest, lanes := map[int]int{}, map[int]int{}
	for _, e := range edges {
		furthest[e.to] = max(furthest[e.to], e.from)
	}
	byLength := func(s, t int) int { return cmp.Or((furthest[s]-s)-(furthest[t]-t), s-t) }
	for _, t := range slices.SortedFunc(maps.Keys(furthest), byLength) {
		below := skyline[t : furthest[t]+1]
		lanes[t] = slices.Max(below) + laneGap
		for i := range below {
			below[i] = lanes[t]
		}
	}
	return lanes
}
