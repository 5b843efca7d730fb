package search

import "strings"

// step returns the state that follows s on reading c.
func (m *Machine) step(s int, c byte) int {
	if m.Dense {
		return int(m.Next[int(m.Class[c])*m.States+s])
	}
	if m.Fold {
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
	}
	for {
		if m.Hybrid {
			if s < m.Shallow {
				return int(m.Next[int(m.Class[c])*m.Shallow+s])
			}
		}
		if m.Chain {
			if s < m.Span && m.Key[s] == c {
				return s + 1
			}
		} else {
			first, end := int(m.Children[s]), int(m.Children[s+1])
			if i := strings.IndexByte(m.Labels[first:end], c); i >= 0 {
				return first + i
			}
		}
		if !m.Hybrid {
			if s == 0 {
				return 0
			}
		}
		s = int(m.Links[s])
	}
}
