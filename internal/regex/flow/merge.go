package flow

import "slices"

// merge turns states into loops and runs.
func (g *Graph) merge() {
	for _, b := range g.Blocks {
		if n := slices.IndexFunc(b.Cases, func(c Case) bool { return c.Next == b && c.onlyReads() }); n >= 0 {
			b.Loop = b.Cases[n].Chars
			b.Cases = slices.Delete(b.Cases, n, n+1)
		}
	}
	g.First = g.firstChars()
	for _, pass := range []func(*Block, map[*Block]int){mergeRun, mergeCountedLoop} {
		incoming := g.incoming()
		for _, b := range g.Blocks {
			if incoming[b] > 0 && !b.LooksBehind {
				pass(b, incoming)
			}
		}
		g.dropUnreachable()
	}
	if g.Slots == 0 {
		g.returnEarly()
	}
}

// returnEarly has a function that only gives a verdict return without reading the last character of a match.
func (g *Graph) returnEarly() {
	matchesAtEnd := func(c Case) bool { return c.Exit == Return && c.Chars.Has(Edge) }
	if entry := g.Blocks[0]; g.Searches() && !entry.LooksBehind && slices.ContainsFunc(entry.Cases, matchesAtEnd) {
		// Every input has a match, at its end if not before.
		g.Approach, g.Blocks[0] = Anchored, &Block{Cases: []Case{{Chars: g.First, Match: new(Match), Exit: Return}}}
	}
	for _, b := range g.Blocks {
		cases := b.Cases
		b.Cases = nil
		for _, c := range cases {
			if c.Next != nil && len(c.Next.Cases) == 1 && c.Next.Cases[0].Exit == Return {
				c.Match, c.Next, c.Exit = new(Match), nil, Return
			}
			b.add(c)
		}
	}
	g.dropUnreachable()
}

// onlyReads reports whether a case does nothing but read its character and go on.
func (c Case) onlyReads() bool { return c.Next != nil && c.Match == nil && len(c.Assignments) == 0 }

// oneWayOn returns the cases of a block that either fails, or reads a character whose bytes are easy to test.
func (b *Block) oneWayOn() (onward, failure Case, ok bool) {
	if len(b.Cases) != 2 || b.Run != nil {
		return onward, failure, false
	}
	onward, failure = b.Cases[0], b.Cases[1]
	if onward.Next == nil {
		onward, failure = failure, onward
	}
	isEasy := ASCII.Covers(onward.Chars) || onward.Chars.Literal() != ""
	return onward, failure, isEasy && onward.Next != nil && failure.Next == nil && failure.Exit != Return
}

// mergeRun merges into a block the row of states after it that have one way on, as those of a literal or of \d{4} do.
//
// A run that fails has read nothing. If the search then goes on from there, it only repeats some attempts that fail.
func mergeRun(head *Block, incoming map[*Block]int) {
	onward, failure, ok := head.oneWayOn()
	if !ok || onward.Match != nil {
		return
	}
	run := []Chars{onward.Chars}
	for {
		b := onward.Next
		further, other, ok := b.oneWayOn()
		failsAlike := other.Exit == failure.Exit || other.Exit == Retry && failure.Exit == Restart
		if !ok || !failsAlike || !further.onlyReads() || b.Loop != nil || incoming[b] != 1 {
			break
		}
		run = append(run, further.Chars)
		onward.Next = further.Next
		incoming[b] = 0
	}
	if len(run) > 1 || !ASCII.Covers(run[0]) {
		head.Run = run
		head.Cases = []Case{failure, onward}
	}
}

// mergeCountedLoop merges a row of states that each read one more character of a set, and otherwise do what the last
// state of the row does. Such a row comes from a? or from \d{0,9}.
func mergeCountedLoop(head *Block, incoming map[*Block]int) {
	if head.Loop != nil || head.Run != nil {
		return
	}
	for _, onward := range head.Cases {
		count, last := 0, head
		for c := onward; c.onlyReads() && incoming[c.Next] == 1 && last.leavesLike(c.Next, onward.Chars); {
			count++
			last = c.Next
			incoming[last] = 0
			n := slices.IndexFunc(last.Cases, func(d Case) bool { return slices.Equal(d.Chars, onward.Chars) })
			if n < 0 {
				break
			}
			c = last.Cases[n]
		}
		if count > 0 {
			for _, c := range last.Cases {
				if c.Chars.Without(onward.Chars) != nil {
					incoming[c.Next] -= count
				}
			}
			head.Loop, head.MaxLoop, head.Cases = onward.Chars, count, last.Cases
			return
		}
	}
}

// leavesLike reports whether two plain blocks do the same on every character but some.
func (b *Block) leavesLike(other *Block, except Chars) bool {
	if other.Loop != nil || other.Run != nil {
		return false
	}
	for _, c := range b.Cases {
		chars := c.Chars.Without(except)
		agrees := func(d Case) bool { return c.actsLike(d) && d.Chars.Covers(chars) }
		if chars != nil && !slices.ContainsFunc(other.Cases, agrees) {
			return false
		}
	}
	return true
}
