package dfa

// byState says that the table has a row for each state. To the generator it is a condition.
const byState = false

// Transition returns the state that follows s on reading c, by a lookup in the table.
func (d *DFA) Transition(s int, c byte) int {
	if byState {
		return int(d.Rows[s][c])
	}
	return int(d.Next[d.Class[c]][s])
}

// Step returns the state that follows s on reading c.
func (d *DFA) Step(s int, c byte) int {
	if d.LinksOnly {
		if d.FoldsKey && 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		// This is the step of Morris and Pratt: fall back until the byte extends a state.
		for ; s == len(d.OnlyKey) || d.OnlyKey[s] != c; s = int(d.Links[s]) {
			if s == 0 {
				return 0
			}
		}
		return s + 1
	}
	if !d.Dense {
		// A state that has no place in the table falls back along its failure links.
		for ; s >= d.TableStates; s = int(d.Links[s]) {
			for t := int(d.Children[s]); t != 0; t = int(d.Siblings[t]) {
				if d.Labels[t] == d.Class[c] {
					return t
				}
			}
		}
	}
	return d.Transition(s, c)
}

// FirstEnding returns the first pattern whose key ends at state s, or -1.
func (d *DFA) FirstEnding(s int) int { return int(d.Ending[s]) - 1 }

// NextEnding returns the next pattern whose key ends wherever that of p does, or -1.
func (d *DFA) NextEnding(p int) int {
	if !d.Nested {
		return -1
	}
	return int(d.After[p]) - 1
}
