package diagram

import (
	"fmt"
	"math"

	"github.com/rivo/uniseg"
)

// Sizes, in points. Geometry is all in integers, so that it is the same on every
// machine.
const (
	radius      = 19 // of a state
	trieRadius  = 23 // of one that has its caption within it
	ring        = 4  // what a match's second circle adds
	arrow       = 8  // the length of an arrowhead
	loopHeight  = 26
	labelSize   = 13 // of the font on edges
	captionSize = 12
	sampleGap   = 4 // between the points by which a route is judged
)

// A point has y going up.
type point struct{ x, y int }

func (p point) String() string { return fmt.Sprintf("%d,%d", p.x, p.y) }

func (p point) minus(q point) point { return point{p.x - q.x, p.y - q.y} }

func (p point) distance(q point) int { return isqrt((p.x-q.x)*(p.x-q.x) + (p.y-q.y)*(p.y-q.y)) }

// along returns the point at a distance from p in a direction.
func (p point) along(direction point, distance int) point {
	const fine = 16 // short directions would lose too much to rounding
	x, y := int64(fine*direction.x), int64(fine*direction.y)
	length := max(int(math.Sqrt(float64(x*x+y*y))), 1)
	return point{p.x + fine*direction.x*distance/length, p.y + fine*direction.y*distance/length}
}

// towards returns the point at a distance from p in the direction of q.
func (p point) towards(q point, distance int) point { return p.along(q.minus(p), distance) }

// rising returns where going up from p in a direction reaches a height, but no further to
// either side than most.
func (p point) rising(direction point, height, most int) point {
	return point{p.x + min(max(direction.x*(height-p.y)/direction.y, -most), most), height}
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

// textBox returns the room that lines take in a fixed-width font of a size.
func textBox(centre point, size int, lines ...string) box {
	b := box{centre: centre, halfHeight: (len(lines)*size*12 + 19) / 20}
	for _, line := range lines {
		b.halfWidth = max(b.halfWidth, (uniseg.StringWidth(line)*size*63+199)/200)
	}
	return b
}

func (b box) grown(by int) box { return box{b.centre, b.halfWidth + by, b.halfHeight + by} }

// union returns a box around both.
func (b box) union(c box) box {
	left := min(b.centre.x-b.halfWidth, c.centre.x-c.halfWidth)
	right := max(b.centre.x+b.halfWidth, c.centre.x+c.halfWidth)
	bottom := min(b.centre.y-b.halfHeight, c.centre.y-c.halfHeight)
	top := max(b.centre.y+b.halfHeight, c.centre.y+c.halfHeight)
	width, height := (right-left+1)/2, (top-bottom+1)/2
	return box{point{left + width, bottom + height}, width, height}
}

// holds reports whether p lies within the ellipse that fills b.
func (b box) holds(p point) bool {
	d := p.minus(b.centre)
	x, y, r := int64(d.x*b.halfHeight), int64(d.y*b.halfWidth), int64(b.halfWidth*b.halfHeight)
	return x*x+y*y < r*r
}

// rim returns the point of that ellipse which lies in a direction from its centre.
func (b box) rim(direction point) point {
	distance := min(b.halfWidth, b.halfHeight) - 1
	for b.holds(b.centre.along(direction, distance)) {
		distance++
	}
	return b.centre.along(direction, distance)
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

// arrowTo ends the route with a straight line and an arrowhead.
func (r *route) arrowTo(tip point) *route {
	r.line(tip.towards(r.last(), arrow)).tip = tip
	return r
}

// flip mirrors the route in the x axis.
func (r *route) flip() {
	for i := range r.controls {
		r.controls[i].y *= -1
	}
	r.tip.y *= -1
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
	points = append(points, r.controls[0])
	for c := r.controls; len(c) >= 4; c = c[3:] {
		for t := 1; t <= 100; t++ {
			middle := c[1].part(c[2], t)
			p := c[0].part(c[1], t).part(middle, t).part(middle.part(c[2].part(c[3], t), t), t)
			// Step along to p, so that a fast stretch gets as many points as a slow one.
			for last := points[len(points)-1]; last.distance(p) >= sampleGap; last = points[len(points)-1] {
				points = append(points, last.towards(p, sampleGap))
			}
		}
	}
	return points
}
