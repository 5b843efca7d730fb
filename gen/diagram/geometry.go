package diagram

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"
)

// Sizes, in points. Geometry is all in integers, so that it is the same on every
// machine.
const (
	radius     = 19 // of a state
	ring       = 4  // what a match's second circle adds
	arrow      = 8  // the length of an arrowhead
	charWidth  = 8  // of a label's fixed-width font, generously
	lineHeight = 13
)

// A point has y going up.
type point struct{ x, y int }

func (p point) String() string { return fmt.Sprintf("%d,%d", p.x, p.y) }

// towards returns the point at a distance from p in the direction of q.
func (p point) towards(q point, distance int) point {
	dx, dy := q.x-p.x, q.y-p.y
	length := max(isqrt(dx*dx+dy*dy), 1)
	return point{p.x + dx*distance/length, p.y + dy*distance/length}
}

// part returns the point that is percent of the way from p to q.
func (p point) part(q point, percent int) point {
	return point{p.x + (q.x-p.x)*percent/100, p.y + (q.y-p.y)*percent/100}
}

func isqrt(n int) int { return int(math.Sqrt(float64(n))) }

// A box is a rectangle about a centre.
type box struct {
	centre                point
	halfWidth, halfHeight int
}

func textBox(centre point, lines ...string) box {
	return box{centre, textWidth(lines...) / 2, len(lines)*lineHeight/2 + 1}
}

func textWidth(lines ...string) (width int) {
	for _, line := range lines {
		width = max(width, charWidth*utf8.RuneCountInString(line))
	}
	return width
}

func (b box) overlaps(c box) bool {
	dx, dy := b.centre.x-c.centre.x, b.centre.y-c.centre.y
	return max(dx, -dx) < b.halfWidth+c.halfWidth && max(dy, -dy) < b.halfHeight+c.halfHeight
}

// A route is the course of an edge.
type route struct {
	controls []point // of cubic Bézier curves: a start, then three for each
	tip      point   // of the arrow
	label    point
}

func newRoute(start point) *route { return &route{controls: []point{start}} }

func (r *route) last() point { return r.controls[len(r.controls)-1] }

func (r *route) line(to point) *route {
	r.controls = append(r.controls, r.last().part(to, 33), r.last().part(to, 67), to)
	return r
}

// turn sets off towards a corner and arrives from it. For a right angle, that is
// close to a quarter of an ellipse.
func (r *route) turn(corner, to point) *route {
	r.controls = append(r.controls, r.last().part(corner, 58), to.part(corner, 58), to)
	return r
}

// samples returns evenly spaced points along the route, close enough together to
// tell what it runs into.
func (r *route) samples() (points []point) {
	const gap = 4
	points = append(points, r.controls[0])
	for c := r.controls; len(c) >= 4; c = c[3:] {
		for t := 1; t <= 100; t++ {
			middle := c[1].part(c[2], t)
			p := c[0].part(c[1], t).part(middle, t).part(middle.part(c[2].part(c[3], t), t), t)
			// Step along to p, so that a fast stretch gets as many points as a slow one.
			for last := points[len(points)-1]; !(box{last, gap, gap}).overlaps(box{centre: p}); last = points[len(points)-1] {
				points = append(points, last.towards(p, gap))
			}
		}
	}
	return points
}

// String returns the route as Graphviz writes a spline.
func (r *route) String() string {
	return "e," + r.tip.String() + " " + strings.Trim(fmt.Sprint(r.controls), "[]")
}
