package set

import "github.com/kmpgen/kmpgen/internal/regex"

// A DFA that may start anywhere finds only the end of a match, and another has to read back for its start. But a match
// mostly starts at the first offset where one can. An attempt of the anchored DFA there finds the whole match in one
// pass.

// maxLuck bounds how many attempts may fail, or how many candidates go without one, before the search changes its mind.
const maxLuck = 8

// alternation returns one of the DFAs of the only expression, or of the union.
func (m *Machine) alternation(s *search, purpose Purpose) *regex.DFA {
	if m.union == nil {
		return m.dfaFor(s, 0, purpose)
	}
	if s.union[purpose] == nil {
		if m.unionPrograms[purpose].Load() == nil {
			program := regex.NewUnion(m.union, regex.Mode{Anchored: true, Numbered: true})
			if purpose != TriesOffset {
				program = Compile(new(Expression), regex.Alternation(m.union), purpose)
			}
			m.unionPrograms[purpose].Store(program)
		}
		s.union[purpose] = s.cache.NewDFA(m.unionPrograms[purpose].Load())
	}
	return s.union[purpose]
}

// nextStretch is like candidate, and also serves a union.
func (m *Machine) nextStretch(b []byte, from int) (start, until int) {
	if m.union != nil {
		return from, len(b) + 1
	}
	return m.candidate(b, from)
}

// attemptFrom returns the first match of the alternation, given the first stretch in which one may start.
func (m *Machine) attemptFrom(s *search, b []byte, start, until int) (Match, bool) {
	const unluckyStretch = 256
	anchored := m.alternation(s, TriesOffset)
	if m.Anchored && start > 0 {
		return Match{}, false
	} else if m.Anchored {
		return attempt(anchored, b, 0)
	}
	forward := m.alternation(s, FindsEnd)
	for start <= len(b) {
		if start = forward.PassIdle(b, start, until); start >= until {
			start, until = m.nextStretch(b, start)
			continue
		}
		busyUntil := start + 1
		if s.luck < 0 {
			s.luck++
			busyUntil = min(start+unluckyStretch, until)
		} else if match, ok := attempt(anchored, b, start); ok {
			s.luck = min(s.luck+1, maxLuck)
			return match, true
		} else if s.luck--; s.luck < 0 {
			s.luck = -maxLuck
		}
		run := forward.NewRun(b, start)
		forward.Advance(b, &run, busyUntil, len(b)+1, false)
		if run.End >= 0 && m.union != nil {
			return attempt(anchored, b, m.alternation(s, FindsStart).FindStart(b, start, run.End))
		} else if run.End >= 0 {
			return Match{Start: m.startOf(s, b, 0, start, run.End), End: run.End}, true
		}
		start = run.At
	}
	return Match{}, false
}

// attempt returns the match at an offset.
func attempt(d *regex.DFA, b []byte, start int) (Match, bool) {
	end, pattern := d.Attempt(b, start)
	if end < 0 {
		return Match{}, false
	}
	return Match{Start: start, End: end, Pattern: pattern}, true
}
