package flow

import (
	"regexp/syntax"
	"slices"
)

// NewTokens returns the minimal automaton that finds the longest match of some expressions at an offset, or nil if it
// has too many states. Each state has a block, until [Graph.Finish] is called.
func NewTokens(trees []*syntax.Regexp) *Graph { return build(trees, AtOffset, token) }

// Finish turns the automaton of some tokens into the plan of a function, which is never called at the end of the input.
func (g *Graph) Finish() {
	g.merge()
	incoming := g.incoming()
	for _, b := range g.startBlocks() {
		for n := 0; n < len(b.Cases) && incoming[b] == 1 && b.Loop == nil; n++ {
			if chars := b.Cases[n].Chars.Without(OnlyEdge); chars != nil {
				b.Cases[n].Chars = chars
			} else if b.Run == nil {
				b.Cases = slices.Delete(b.Cases, n, n+1)
				n--
			}
		}
	}
	g.order()
}

// Winners returns the expressions whose token can be a text, which has one character from each of some sets. It reports
// false unless every such text starts a token that is at least as long, whatever lies around the text.
func (g *Graph) Winners(text []Chars) (patterns []int, isAlwaysToken bool) {
	if entry := g.Blocks[0]; entry.LooksBehind && len(g.startBlocks()) < len(entry.Cases) {
		return nil, false
	}
	blocks := g.startBlocks()
	for _, chars := range text {
		var next []*Block
		for _, b := range blocks {
			for _, c := range b.Cases {
				if c.Chars.And(chars) == nil || slices.Contains(next, c.Next) {
					continue
				} else if c.Next == nil {
					return nil, false
				}
				next = append(next, c.Next)
			}
		}
		blocks = next
	}
	mayFail := g.mayFail()
	for _, b := range blocks {
		for _, c := range b.Cases {
			if c.Match != nil {
				patterns = append(patterns, c.Match.Pattern)
			} else if c.Next == nil || mayFail[c.Next] {
				return nil, false
			}
		}
	}
	return patterns, true
}
