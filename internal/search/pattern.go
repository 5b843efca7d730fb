package search

import (
	"sort"
	"strconv"

	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// NameOf returns the pattern's name or, if it has none, its text or hex.
func (m *Machine) NameOf(p Pattern) string {
	if m.Single && p == 0 {
		return m.Name
	}
	if !m.Single && 0 <= p && p < m.Total {
		if m.Named && m.entryOf(p).Name != "" {
			return m.entryOf(p).Name
		}
		return m.entryOf(p).Text
	}
	return numberPrefix + strconv.Itoa(int(p)) + ")"
}

// Len returns the number of bytes that the pattern matches, or 0 if there is no such pattern.
func (m *Machine) Len(p Pattern) int {
	if p < 0 || p >= m.Total {
		return 0
	}
	return m.lengthOf(p)
}

// lengthOf returns the number of bytes that pattern p matches.
func (m *Machine) lengthOf(p Pattern) int {
	if m.Single {
		return m.MinKeyLen
	}
	if m.Verify.HasPieces {
		e := m.entryOf(p)
		return m.Verify.FormLength(e, int(p)-e.Number)
	}
	return len(m.entryOf(p).Text)
}

// entryOf returns the entry that describes pattern p.
func (m *Machine) entryOf(p Pattern) *verify.Entry {
	if m.Verify.Packed {
		m.Once.Do(m.derive)
	}
	if m.Verify.HasPieces {
		// An entry describes all the forms up to the first form of the next entry.
		next := sort.Search(len(m.Verify.Patterns), func(n int) bool { return m.Verify.Patterns[n].Number > int(p) })
		return &m.Verify.Patterns[next-1]
	}
	return &m.Verify.Patterns[p]
}

// NumPatterns returns the number of patterns.
func (m *Machine) NumPatterns() int { return m.Total }

// MaxLen returns the length of the longest pattern.
func (m *Machine) MaxLen() int { return m.Longest }
