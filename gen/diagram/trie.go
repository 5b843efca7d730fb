package diagram

// rowGap is the room between the rows of a trie for edges to pass.
const rowGap = 40

// placeTrie puts prefixes of one length in one column. A state's first child continues its row,
// and the others start rows below. What matches at a state is written after it if it ends a row,
// and otherwise above it.
func (l *layout) placeTrie() {
	children := make([][]int, len(l.states))
	half := make([]int, l.states[len(l.states)-1].depth+1) // the width of each column
	gap, back := minGap, 0
	for _, e := range l.edges {
		if e.kind == extends {
			children[e.from] = append(children[e.from], e.to)
			gap = max(gap, 2*l.labelBox(e, point{}).halfWidth+arrow+10)
		} else {
			back++
		}
	}
	for s, st := range l.states {
		l.size(s)
		if half[st.depth] = max(half[st.depth], l.shapes[s].halfWidth); children[s] != nil {
			half[st.depth] = max(half[st.depth], l.texts[s].halfWidth-gap/2)
		}
	}
	// The more edges go back for each state, the more room they need.
	extra := min(30*back/len(l.states), 60)
	columns := make([]int, len(half))
	for d := 1; d < len(half); d++ {
		columns[d] = columns[d-1] + half[d-1] + gap + extra + half[d]
	}

	var rows [][]int
	var visit func(s int, first bool)
	visit = func(s int, first bool) {
		if !first {
			rows = append(rows, nil)
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], s)
		for i, child := range children[s] {
			visit(child, i == 0)
		}
	}
	visit(0, false)

	y := 0
	for i, row := range rows {
		above, below := 0, 0
		for _, s := range row {
			shape, text := &l.shapes[s], &l.texts[s]
			shape.centre.x = columns[l.states[s].depth]
			top := shape.halfHeight + l.loopRoom(s)
			if text.centre = (point{shape.centre.x, top + 3 + text.halfHeight}); children[s] == nil {
				text.centre = point{shape.centre.x + shape.halfWidth + 6 + text.halfWidth, 0}
			}
			above = max(above, top, text.centre.y+text.halfHeight)
			below = max(below, shape.halfHeight, text.halfHeight-text.centre.y)
		}
		if i > 0 {
			y -= above
		}
		for _, s := range row {
			l.shapes[s].centre.y, l.texts[s].centre.y = y, l.texts[s].centre.y+y
		}
		y -= below + rowGap/2 + min(back, 1)*rowGap/2 + extra/2
	}
	for _, e := range l.edges {
		if e.kind == extends {
			l.routes[e] = l.branch(e)
		} else if e.from == e.to {
			l.routes[e] = l.loop(e)
		}
	}
}
