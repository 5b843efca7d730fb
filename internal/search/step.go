package search

// step returns the state that follows s on reading c.
func (m *Machine) step(s int, c byte) int {
	if m.Chain && !m.Dense {
		if m.Case.Folds && 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		for ; s == m.MinKeyLen || m.Only.Key[s] != c; s = int(m.Links[s]) {
			if s == 0 {
				return 0
			}
		}
		return s + 1
	}
	if !m.Dense {
		// A state that has no place in the table falls back along its failure links.
		for ; s >= m.Tabled; s = int(m.Links[s]) {
			for t := int(m.Children[s]); t != 0; t = int(m.Siblings[t]) {
				if m.Labels[t] == m.Class[c] {
					return t
				}
			}
		}
	}
	return int(m.Next[m.Class[c]][s])
}
