package diagram

import "iter"

// cellSize is the distance between the points of a grid.
const cellSize = 6

// A grid says, for points all over a picture, whether an edge may pass and what that costs.
type grid struct {
	origin        point
	columns, rows int
	solid         []int16 // 0 if the point is free, 1 + a state that is there, or -1 for anything else
	crowd         []int16 // what running close to other edges costs
}

func newGrid(around box) *grid {
	g := &grid{origin: point{around.centre.x - around.halfWidth, around.centre.y - around.halfHeight}}
	g.columns, g.rows = 2*around.halfWidth/cellSize+1, 2*around.halfHeight/cellSize+1
	g.solid, g.crowd = make([]int16, g.columns*g.rows), make([]int16, g.columns*g.rows)
	return g
}

func (g *grid) point(cell int) point {
	return point{g.origin.x + cell%g.columns*cellSize, g.origin.y + cell/g.columns*cellSize}
}

// cell returns the cell nearest to p, or -1 if that is at the border or beyond.
func (g *grid) cell(p point) int {
	x, y := (p.x-g.origin.x+cellSize/2)/cellSize, (p.y-g.origin.y+cellSize/2)/cellSize
	if x < 1 || y < 1 || x >= g.columns-1 || y >= g.rows-1 {
		return -1
	}
	return y*g.columns + x
}

// within yields the cells that lie in b.
func (g *grid) within(b box) iter.Seq[int] {
	return func(yield func(int) bool) {
		for y := b.centre.y - b.halfHeight; y < b.centre.y+b.halfHeight+cellSize; y += cellSize {
			for x := b.centre.x - b.halfWidth; x < b.centre.x+b.halfWidth+cellSize; x += cellSize {
				if cell := g.cell(point{x, y}); cell >= 0 && b.overlaps(box{centre: g.point(cell)}) && !yield(cell) {
					return
				}
			}
		}
	}
}

// block keeps edges away from some text.
func (g *grid) block(text box) {
	if text.halfWidth > 0 {
		for cell := range g.within(text.grown(cellSize + 1)) {
			g.solid[cell] = -1
		}
	}
}

// blockState keeps edges away from state s, but for those that end there.
func (g *grid) blockState(s int, shape box) {
	for cell := range g.within(shape.grown(clearance)) {
		if shape.grown(clearance).holds(g.point(cell)) {
			g.solid[cell] = int16(1 + s)
		}
	}
}

// occupy makes it dear to run along a route, though not much to cross it. Its arrowhead is dearer.
func (g *grid) occupy(r *route) {
	raise := func(b box, cost int16) {
		for cell := range g.within(b) {
			g.crowd[cell] = max(g.crowd[cell], cost)
		}
	}
	for _, p := range r.samples() {
		raise(box{p, 13, 13}, nearCost)
		raise(box{p, 7, 7}, touchCost)
		raise(box{p, 4, 4}, 2*touchCost)
	}
	raise(box{r.last().part(r.tip, 50), 9, 9}, 8*touchCost)
}
