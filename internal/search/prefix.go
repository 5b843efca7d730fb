package search

import "github.com/kmpgen/kmpgen/internal/search/verify"

// Prefix returns the pattern of the match that starts at b[0], or -1 and false if no match starts there.
func (m *Machine) Prefix(b []byte) (Pattern, bool) {
	if m.Single {
		if m.startsWithOnly(b) {
			return 0, true
		}
		return -1, false
	}
	if m.Lazy {
		m.Once.Do(m.derive)
	}
	if m.Verify.Masked {
		return m.prefixByKeys(b)
	}
	// Walk down the trie. The walk has left the trie once a state spells less than what has been read.
	s, best := 0, -1
	for i, x := range b {
		s = m.DFA.Step(s, x)
		if int(m.DFA.Depths[s]) <= i {
			break
		}
		if p := m.spelledBy(b, s); p >= 0 && m.mayReplace(p, best) {
			best = p
		}
	}
	return Pattern(best), best >= 0
}

// spelledBy returns the first pattern that matches all of the prefix that state s stands for, or -1.
func (m *Machine) spelledBy(b []byte, s int) int {
	p := m.DFA.FirstEnding(s)
	if m.Verify.Checked {
		for p >= 0 && len(m.Verify.Patterns[p].Text) == int(m.DFA.Depths[s]) && !m.Verify.Fits(0, b, 0, p) {
			p = m.DFA.NextEnding(p)
		}
	}
	if p >= 0 && len(m.Verify.Patterns[p].Text) == int(m.DFA.Depths[s]) {
		return p
	}
	return -1
}

// mayReplace reports whether pattern p wins over a shorter pattern that has the same start. That one is -1 if there is
// none.
func (m *Machine) mayReplace(p, shorter int) bool { return !m.First || shorter < 0 || p < shorter }

// startsWithOnly reports whether b starts with a match of the only pattern.
func (m *Machine) startsWithOnly(b []byte) bool {
	if len(b) < m.MinKeyLen {
		return false
	}
	if m.Direct {
		return m.Only.StartsKey(b, 0) && (!m.Verify.Checked || m.Verify.FitsOnly(b, 0, m.MinKeyLen))
	}
	if !m.Case.Folds {
		return string(b[:m.MinKeyLen]) == m.Only.Key
	}
	return m.walksKey(b)
}

// walksKey reports whether each of the first bytes of b takes the automaton one state further through the only key.
func (m *Machine) walksKey(b []byte) bool {
	if m.Lazy {
		m.Once.Do(m.derive)
	}
	s := 0
	for i := 0; i < m.MinKeyLen && s == i; i++ {
		s = m.DFA.Step(s, b[i])
	}
	return s == m.MinKeyLen
}

// prefixByKeys does the work of Prefix where a key may lie anywhere within its pattern.
func (m *Machine) prefixByKeys(b []byte) (Pattern, bool) {
	c := &cursor{}
	best := hit{1, -1, -1}
	s := 0
	for i, x := range b[:min(len(b), m.Longest)] {
		s = m.DFA.Step(s, x)
		m.around(c, b, i+1, s, func(start, end, p int) {
			if h := (hit{start, end, p}); start == 0 && m.beats(c, h, best) {
				best = h
			}
		})
	}
	return Pattern(best.pattern), best.pattern >= 0
}

// PrefixString is like Prefix for a string.
func (m *Machine) PrefixString(s string) (Pattern, bool) { return m.Prefix(verify.View(s)) }
