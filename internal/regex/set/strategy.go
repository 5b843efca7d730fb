package set

import (
	"regexp/syntax"
	"slices"

	"github.com/kmpgen/kmpgen/internal/regex"
)

// A strategy is a way to search for the alternation of the expressions at run time. This file chooses one, and hands
// Contains, Find, All, Count and ReplaceFunc over to it. The other methods of a larger set always use windows.
type strategy int

const (
	// byWindows lists the hits of all expressions in a window, and runs the DFA of each around its own (merge.go).
	byWindows strategy = iota

	// byOneDFA runs the DFA of the only expression around its hits (attempts.go).
	byOneDFA

	// byUnion is the same with one DFA for all expressions, and no prefilter. It is for a set such as the tokens of a
	// language, whose DFAs would each have to read most of the input.
	byUnion

	// byLiterals needs no DFA, since the expressions are nothing but literals (words.go).
	byLiterals
)

// chooseStrategy picks the strategy.
func (m *Machine) chooseStrategy(trees []*syntax.Regexp) {
	const maxUnionSize = 3000 // The DFA of a larger union tends to outgrow its cache.
	switch {
	case len(trees) == 0:
	case m.words.plan(trees):
		m.strategy = byLiterals
	case len(trees) == 1:
		m.strategy = byOneDFA
	case m.cost >= regex.DFACost && regex.Size(regex.Alternation(trees)) <= maxUnionSize:
		m.strategy = byUnion
		m.union = slices.Clone(trees)
	}
}

// hasShortcut reports whether some matches are found other than by windows, or by the general search for one
// expression.
func (m *Machine) hasShortcut(kind listing) bool {
	return m.strategy != byWindows && (kind == ofAlternation || kind == ofEach && !m.Several)
}

// containsByStrategy is Contains for a set with a shortcut.
func (m *Machine) containsByStrategy(b []byte) bool {
	switch m.strategy {
	case byLiterals:
		return m.words.contains(b)
	case byOneDFA:
		return m.containsOne(b)
	}
	s := m.acquire()
	found := m.alternation(s, FindsEnd).MatchesFrom(b, 0)
	m.release(s)
	return found
}

// findByStrategy is Find for a set with a shortcut.
func (m *Machine) findByStrategy(b []byte) (Match, bool) {
	if m.strategy == byLiterals {
		return m.words.find(b)
	}
	start, until := m.nextStretch(b, 0)
	if start > len(b) {
		return Match{}, false
	}
	s := m.acquire()
	match, ok := m.attemptFrom(s, b, start, until)
	m.release(s)
	return match, ok
}

// listByStrategy is inOrder for a set with a shortcut.
func (m *Machine) listByStrategy(b []byte, yield func(Match) bool) {
	if m.strategy == byLiterals {
		m.words.each(b, yield)
		return
	}
	s := m.acquire()
	defer m.release(s)
	m.successive(s, b, ofAlternation, yield)
}

// isWholeWord reports whether a match is one of a literal with no groups, as far as that needs no DFA.
func (m *Machine) isWholeWord(b []byte, match Match) bool {
	if m.strategy != byLiterals || m.words.hasGroups || m.words.prefix != nil && match.Start > 0 {
		return false
	}
	found, ok := m.words.find(b[match.Start:match.End])
	return ok && found == Match{End: match.End - match.Start, Pattern: match.Pattern}
}
