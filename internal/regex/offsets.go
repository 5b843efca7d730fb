package regex

import "regexp/syntax"

// MatchAt runs an anchored DFA from offset i up to a limit. It returns the end of the preferred match or else -1, and
// the offset that it has reached.
func (d *DFA) MatchAt(b []byte, i, limit int) (end, reached int) {
	end = -1
	for state := d.startBeside(b, i-1); state != deadState && i <= limit; {
		class, size := d.Classes.After(b, i)
		state = d.step(state, class)
		if state < 0 {
			end = i
			state = -state
		}
		i += size
	}
	return end, i
}

// AtEachOffset calls found with the offsets of the preferred match at each offset of b[start:end] and of its groups,
// the last match first. None of those matches may go past end. The DFA must be tagged, and only its NFA is used.
//
// The pass runs backwards, and works out for each thread how its match would go on from the offset at hand. That
// follows from the thread that it would be after one more character, so the time is linear however much the matches
// overlap.
func (d *DFA) AtEachOffset(b []byte, start, end int, found func(offsets []int)) {
	p, c := d.program, d.cache
	threads := []uint32{uint32(p.nfa.Start)}
	for _, inst := range p.nfa.Inst {
		if inst.Op >= syntax.InstRune {
			threads = append(threads, inst.Out)
		}
	}
	// Each instruction has a row, with the offsets that the rest of its match sets. Without a match, all are -1.
	here, next := make([]int, len(p.nfa.Inst)*p.slots), make([]int, len(p.nfa.Inst)*p.slots)
	row := func(rows []int, pc uint32) []int { return rows[int(pc)*p.slots:][:p.slots] }
	for n := range next {
		next[n] = -1
	}
	for i := end; i >= start; here, next = next, here {
		after, _ := d.Classes.After(b, i)
		before, size := d.Classes.Before(b, i)
		flags := p.neighbourKind(d.Classes.Samples[before])
		for n, pc := range threads {
			readers, last := c.closure(p, flags, threads[n:n+1], d.Classes.Samples[after])
			offsets := row(here, pc)
			for slot := range offsets {
				offsets[slot] = -1
			}
			if last != 0 {
				offsets[1] = i
			}
			for _, reader := range readers {
				if rest := row(next, p.nfa.Inst[reader].Out); rest[1] >= 0 {
					copy(offsets, rest)
					last = reader
					break
				}
			}
			for at := int(last); at > 0; at = c.marks[at].from {
				if inst := &p.nfa.Inst[at]; inst.Op == syntax.InstCapture && offsets[inst.Arg] < 0 {
					offsets[inst.Arg] = i
				}
			}
		}
		if offsets := row(here, threads[0]); offsets[1] > i {
			offsets[0] = i
			found(offsets)
		}
		i -= size
	}
}
