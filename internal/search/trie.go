package search

import "github.com/kmpgen/kmpgen/internal/plan"

// find returns the leftmost-longest match in b[i:], or -1 and -1.
func (m trie) find(f *filter, b []byte, i int) (int, Pattern) {
	i, s := m.advance(f, b, i, 0)
	p := int(m.First[s]) - 1
	if p < 0 {
		return -1, -1
	}
	// Go on for as long as a match that starts here or earlier is under way.
	at := i - int(m.Lengths[p])
	for i < len(b) {
		s = m.step(s, b[i])
		if i++; i-int(m.Depths[s]) > at {
			break
		}
		if q := int(m.First[s]) - 1; q >= 0 && i-int(m.Lengths[q]) <= at {
			at, p = i-int(m.Lengths[q]), q
		}
	}
	return at, Pattern(p)
}

// feed reports the matches that end in b, given the state s before it. It
// returns the state after b, or -1 as soon as found returns false.
func (m trie) feed(f *filter, b []byte, s int, found func(int, Pattern) bool) int {
	for i := 0; i < len(b); {
		i, s = m.advance(f, b, i, s)
		for p := int(m.First[s]) - 1; p >= 0; p = int(m.After[p]) - 1 {
			if !found(i-int(m.Lengths[p]), Pattern(p)) {
				return -1
			}
		}
	}
	return s
}

// advance runs the automaton over b[i:] until a key ends or b does. Whenever the
// candidate that it was following has failed, it jumps to the next one.
func (m trie) advance(f *filter, b []byte, i, s int) (int, int) {
	for i < len(b) {
		if start := i - int(m.Depths[s]); start >= f.resume {
			at := m.skip(f, b, start)
			if f.resume = at + 1; at < 0 {
				at, f.resume = len(b)-m.Span+1, len(b) // the filter cannot judge the rest
			}
			// Where candidates are dense, the automaton is faster on its own.
			if f.waste = max(f.waste-(at-start), 0) + plan.CandidateCost; f.waste > plan.FilterBurst*plan.CandidateCost {
				f.waste, f.resume = 0, f.resume+min(plan.FilterRest, len(b)-f.resume)
			}
			if at >= i {
				if i, s = at, 0; i == len(b) {
					break
				}
			}
		}
		s = m.step(s, b[i])
		if i++; m.First[s] != 0 {
			break
		}
	}
	return i, s
}
