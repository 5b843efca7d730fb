package search

import "github.com/kmpgen/kmpgen/internal/plan"

// derive fills in the tables that follow from the patterns.
func (m *Machine) derive() {
	if m.Verify.Packed {
		m.Verify.Unpack()
	}
	if !m.Spelled && m.Chain && !m.Dense {
		// A state's link is where the link of the state before it goes on the same byte.
		for s := 1; s < m.MinKeyLen; s++ {
			m.Links[s+1] = plan.Index(m.step(int(m.Links[s]), m.Only.Key[s]))
		}
	} else if !m.Spelled {
		m.deriveAutomaton()
	}
	if m.Sieved {
		m.Sieve.Derive(len(m.Verify.Patterns), m.Verify.KeyOf)
		m.deriveFilters()
	}
	if m.Indexed {
		m.deriveOpenings()
	}
}

// A branch is a pattern whose key is being added to the automaton, and the state at its tip.
type branch struct{ pattern, tip plan.Index }

// deriveAutomaton adds the keys to the automaton a byte at a time, all of them in step.
// A new state starts as a copy of its failure link, which is where its byte led before.
func (m *Machine) deriveAutomaton() {
	growing := m.Branches[:]
	for i := range growing {
		growing[i].pattern = plan.Index(len(growing) - 1 - i) // the last first, as lists grow at their heads
	}
	for depth, states := 0, 1; len(growing) > 0; depth++ {
		first, left := states, growing[:0]
		for _, g := range growing {
			key, s := m.Verify.KeyOf(int(g.pattern)), int(g.tip)
			c := key[depth]
			t := m.step(s, c)
			if t < first {
				m.Links[states], m.Depths[states], m.Ending[states] = plan.Index(t), plan.Index(depth+1), m.Ending[t]
				t, states = states, states+1
				if m.Dense || s < m.Tabled {
					m.Next[m.Class[c]][s] = plan.Index(t)
				} else {
					m.Labels[t], m.Siblings[t], m.Children[s] = m.Class[c], m.Children[s], plan.Index(t)
				}
			}
			if depth+1 < len(key) {
				left = append(left, branch{g.pattern, plan.Index(t)})
			} else {
				m.After[g.pattern], m.Ending[t] = m.Ending[t], g.pattern+1
			}
		}
		growing = left
		for class := 0; first < m.Tabled && class < len(m.Next); class++ {
			next := m.Next[class][:]
			for i, link := range m.Links[first:min(states, m.Tabled)] {
				next[first+i] = next[link]
			}
		}
	}
}
