package search

import (
	"sort"
	"strconv"

	"github.com/kmpgen/kmpgen/internal/plan"
)

// NameOf returns the pattern's name or, if it has none, its text or hex.
func (m *Machine) NameOf(p Pattern) string {
	if m.Chain && p == 0 {
		return m.Name
	}
	if !m.Chain && 0 <= p && p < m.Total {
		if m.Named && m.entryOf(p).Name != "" {
			return m.entryOf(p).Name
		}
		return m.entryOf(p).Text
	}
	return "Pattern(" + strconv.Itoa(int(p)) + ")"
}

// Len returns the number of bytes that the pattern matches, or 0 if there is no such pattern.
func (m *Machine) Len(p Pattern) int {
	if m.Chain && p == 0 {
		return m.MinKeyLen
	}
	if !m.Chain && 0 <= p && p < m.Total {
		if m.Pieced {
			e := m.entryOf(p)
			return m.formLength(e, int(p)-e.Number)
		}
		return len(m.entryOf(p).Text)
	}
	return 0
}

// entryOf returns what describes pattern p.
func (m *Machine) entryOf(p Pattern) *plan.Entry {
	if m.Packed {
		m.Once.Do(m.derive)
	}
	if m.Pieced {
		return &m.Patterns[sort.Search(len(m.Patterns), func(n int) bool { return m.Patterns[n].Number > int(p) })-1]
	}
	return &m.Patterns[p]
}

// keyOf returns the part of pattern p that the automaton looks for.
func (m *Machine) keyOf(p int) string {
	if m.Masked {
		e := &m.Patterns[p]
		return e.Text[e.Lead : len(e.Text)-e.Trail]
	}
	return m.Patterns[p].Text
}
