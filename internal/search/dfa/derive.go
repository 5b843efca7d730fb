package dfa

// DeriveStates fills in the automaton, given the key of each pattern.
func (d *DFA) DeriveStates(key func(int) string) {
	if d.WrittenOut {
		return
	}
	if d.LinksOnly {
		// A state's link is where the link of the state before it goes on the same byte.
		for s := 1; s < len(d.OnlyKey); s++ {
			d.Links[s+1] = Cell(d.Step(int(d.Links[s]), d.OnlyKey[s]))
		}
	} else {
		d.grow(key)
	}
}

// A branch is a pattern whose key is being added to the automaton, and the state at its tip.
type branch struct{ pattern, tip Cell }

// grow adds the keys to the automaton a byte at a time, all of them in step. A new state starts as a copy of its
// failure link, which is the state that its byte led to before the new state was there.
func (d *DFA) grow(keyOf func(int) string) {
	growing := d.Branches[:]
	for i := range growing {
		growing[i].pattern = Cell(len(growing) - 1 - i) // The last pattern comes first, since lists grow at the head.
	}
	for depth, states := 0, 1; len(growing) > 0; depth++ {
		firstNew := states
		left := growing[:0]
		for _, g := range growing {
			key := keyOf(int(g.pattern))
			s, c := int(g.tip), key[depth]
			t := d.Step(s, c)
			if t < firstNew {
				link := t
				t = states
				states++
				d.Links[t] = Cell(link)
				d.Depths[t] = Cell(depth + 1)
				d.Ending[t] = d.Ending[link]
				if d.Dense || s < d.TableStates {
					d.Next[d.Class[c]][s] = Cell(t)
				} else {
					d.Labels[t] = d.Class[c]
					d.Siblings[t] = d.Children[s]
					d.Children[s] = Cell(t)
				}
			}
			if depth+1 < len(key) {
				left = append(left, branch{g.pattern, Cell(t)})
			} else {
				d.After[g.pattern] = d.Ending[t]
				d.Ending[t] = g.pattern + 1
			}
		}
		growing = left
		for class := 0; firstNew < d.TableStates && class < len(d.Next); class++ {
			next := d.Next[class][:]
			for i, link := range d.Links[firstNew:min(states, d.TableStates)] {
				next[firstNew+i] = next[link]
			}
		}
	}
}
