package flow

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/kmpgen/kmpgen/internal/regex"
)

// mark returns the blocks from which some path leads to a case that is a goal. A path takes only the cases that pass.
func (g *Graph) mark(isGoal, passes func(Case) bool) map[*Block]bool {
	marked := map[*Block]bool{}
	for before := -1; before < len(marked); {
		before = len(marked)
		for _, b := range slices.Backward(g.Blocks) {
			if slices.ContainsFunc(b.Cases, func(c Case) bool { return isGoal(c) || passes(c) && marked[c.Next] }) {
				marked[b] = true
			}
		}
	}
	return marked
}

// mayFail returns the blocks from which an attempt can end with no further match.
func (g *Graph) mayFail() map[*Block]bool {
	fails := func(c Case) bool { return c.Next == nil && c.Exit != Return }
	return g.mark(fails, func(c Case) bool { return c.Match == nil })
}

// dropNeedlessMatches drops each match that a later one is sure to replace. So `\d+` saves nothing after each digit.
// If any match will do, the function returns as soon as one is sure.
func (g *Graph) dropNeedlessMatches() {
	mayFail := g.mayFail()
	for _, b := range g.Blocks {
		for n, c := range b.Cases {
			if !mayFail[b] && g.Slots == 0 {
				b.Cases[n] = Case{Match: new(Match), Exit: Return}
			} else if c.Next != nil && !mayFail[c.Next] {
				b.Cases[n].Match = nil
			}
		}
	}
}

// dropDeadStates ends an attempt as soon as it can come to no match.
func (g *Graph) dropDeadStates() {
	isHopeful := func(c Case) bool { return c.Match != nil || c.Exit == Retry }
	isAlive := g.mark(isHopeful, func(Case) bool { return true })
	for _, b := range g.Blocks {
		for n, c := range b.Cases {
			if c.Next != nil && !isAlive[c.Next] && c.Match != nil {
				b.Cases[n] = Case{Match: c.Match, Exit: Return}
			} else if c.Next != nil && !isAlive[c.Next] {
				b.Cases[n] = Case{Exit: g.failure()}
			}
		}
	}
}

// dropDeadAssignments drops each assignment whose value no match can use.
func (g *Graph) dropDeadAssignments() {
	type use struct {
		block    *Block
		register int
	}
	type way struct {
		from *Block
		c    Case
	}
	isLive := map[use]bool{} // The value that the register has on entering the block may be used.
	var queue []use
	need := func(u use) {
		if u.register > Here && !isLive[u] {
			isLive[u] = true
			queue = append(queue, u)
		}
	}
	waysInto := map[*Block][]way{}
	for _, b := range g.Blocks {
		for _, c := range b.Cases {
			waysInto[c.Next] = append(waysInto[c.Next], way{b, c})
			for _, v := range c.Match.values() {
				need(use{b, v.Register})
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, w := range waysInto[queue[0].block] {
			source := queue[0].register
			if n := slices.IndexFunc(w.c.Assignments, func(a Assignment) bool { return a.To == source }); n >= 0 {
				source = w.c.Assignments[n].From
			}
			need(use{w.from, source})
		}
	}
	for _, b := range g.Blocks {
		for n, c := range b.Cases {
			isDead := func(a Assignment) bool { return !isLive[use{c.Next, a.To}] }
			b.Cases[n].Assignments = slices.DeleteFunc(c.Assignments, isDead)
		}
	}
}

// values returns the slots of a match that may be nil.
func (m *Match) values() []Value {
	if m == nil {
		return nil
	}
	return m.Slots
}

// minimize merges the states that no input can tell apart, gives the cases their characters, and puts the entry first.
// What a state does on each class, other than going on, is its label.
func (b *builder) minimize(entry *Block) {
	next := make([][]int, len(b.Blocks))
	labels := make([]string, len(b.Blocks))
	actions := map[string]uint64{}
	for n, block := range b.Blocks {
		var numbers []uint64
		for _, c := range block.Cases {
			action := fmt.Sprint(c.Match, c.Assignments, c.Exit)
			if actions[action] == 0 {
				actions[action] = uint64(len(actions) + 1)
			}
			numbers = append(numbers, actions[action])
		}
		var label []byte
		for _, k := range b.ofClass[n][1:] {
			label = binary.AppendUvarint(label, numbers[k])
			next[n] = append(next[n], cmp.Or(block.Cases[k].Next, b.Blocks[0]).Number)
		}
		labels[n] = string(label)
	}
	groups := regex.Minimize(next, labels)
	var merged []*Block
	for n, group := range groups {
		if group == len(merged) {
			merged = append(merged, &Block{Text: b.Blocks[n].Text})
		}
	}
	renamed := func(c Case) Case {
		if c.Next != nil {
			c.Next = merged[groups[c.Next.Number]]
		}
		return c
	}
	for n, group := range groups {
		for class, isFirst := 1, merged[group].Cases == nil; isFirst && class < len(b.classes); class++ {
			c := renamed(b.Blocks[n].Cases[b.ofClass[n][class]])
			c.Chars = b.classes[class]
			merged[group].add(c)
			b.Saves = b.Saves || c.Match != nil && c.Next != nil
		}
	}
	first := &Block{LooksBehind: true}
	for _, c := range entry.Cases {
		c = renamed(c)
		if only := c.Next.Cases[0]; len(c.Next.Cases) == 1 && only.Next == nil {
			only.Chars = c.Chars
			c = only
		}
		first.add(c)
	}
	if len(first.Cases) == 1 && first.Cases[0].Next != nil {
		first = first.Cases[0].Next
	}
	b.Blocks = []*Block{first}
	b.dropUnreachable()
}

// longestFailure returns the most characters that an attempt can read and then have no match, up to some bound.
func (g *Graph) longestFailure() (length int) {
	mayFail := g.mayFail()
	for level := map[*Block]bool{g.Blocks[0]: true}; len(level) > 0 && length <= maxAttempt; length++ {
		below := map[*Block]bool{}
		for b := range level {
			for _, c := range b.Cases {
				if c.Match == nil && mayFail[c.Next] {
					below[c.Next] = true
				}
			}
		}
		level = below
	}
	return length
}
