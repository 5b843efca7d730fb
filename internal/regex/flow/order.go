package flow

import (
	"cmp"
	"slices"
)

// maxNested is the most blocks that are written within one case.
const maxNested = 4

// order arranges the blocks so that most follow the block that leads to them, and numbers them. The last case of each
// block is the one that needs no test, and no jump if that can be.
func (g *Graph) order() {
	incoming := g.incoming()
	sizes := map[*Block]int{} // Each nested block has the number of blocks within it here, itself included.
	isSeen := map[*Block]bool{}
	var outer []*Block
	var visit func(b *Block)
	visit = func(b *Block) {
		isSeen[b] = true
		size := 1
		for _, c := range slices.Backward(b.Cases) {
			if c.Next != nil && !isSeen[c.Next] {
				visit(c.Next)
			}
			if c.Next != nil {
				size += cmp.Or(sizes[c.Next], maxNested)
			}
		}
		b.IsNested = size <= maxNested && incoming[b] == 1 && b != g.Blocks[0]
		if b.IsNested {
			sizes[b] = size
		} else {
			outer = append(outer, b)
		}
	}
	visit(g.Blocks[0])
	slices.Reverse(outer) // A block now comes before those that it leads to, but for the jumps back of a loop.

	g.Blocks = nil
	for n, b := range outer {
		var following *Block
		if n+1 < len(outer) {
			following = outer[n+1]
		}
		g.place(b, following, sizes)
	}
}

// place appends a block, which another one may follow, and the blocks that are nested within it.
func (g *Graph) place(b, following *Block, sizes map[*Block]int) {
	b.Number = len(g.Blocks)
	g.Blocks = append(g.Blocks, b)
	if b.Run == nil {
		// A small set is easy to test for, and what it leaves over needs no test.
		slices.SortStableFunc(b.Cases, func(c, d Case) int { return cmp.Compare(c.Chars.Count(), d.Chars.Count()) })
		last := len(b.Cases) - 1
		for n, c := range b.Cases {
			isFollowed := following != nil && b.Cases[last].Next == following
			if following != nil && c.Next == following || !isFollowed && sizes[c.Next] > sizes[b.Cases[last].Next] {
				last = n
			}
		}
		c := b.Cases[last]
		b.Cases = append(slices.Delete(b.Cases, last, last+1), c)
	}
	for n, c := range b.Cases {
		if c.Next != nil && c.Next.IsNested {
			g.place(c.Next, nil, sizes)
		} else if c.Next != nil && (c.Next != following || n < len(b.Cases)-1) {
			c.Next.HasLabel = true
		}
	}
}
