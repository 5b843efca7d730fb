package set

// A set of one expression needs no windows, no lists of hits and no merging. This file has its whole search.

// successive yields the matches of the only expression.
func (m *Machine) successive(b []byte, kind listing, yield func(Match) bool) {
	var s *search
	if m.Lazy {
		s = m.acquire()
		defer m.release(s)
	}
	var c cursor
	for c.start <= len(b) {
		match, ok := m.findFrom(s, b, c.start)
		if !ok {
			return
		}
		if m.Redacts && kind == ofChains {
			match.End = m.chainEnd(s, b, match)
		}
		c.start = match.End
		if m.HasEmpty && !c.counts(b, match) {
			continue
		}
		if !yield(match) {
			return
		}
	}
}

// findFrom returns the first match of the only expression that starts at an offset or later.
func (m *Machine) findFrom(s *search, b []byte, from int) (Match, bool) {
	start, until := m.candidate(b, from)
	return m.findAfter(s, b, start, until, false)
}

// findOne returns the first match of the only expression.
func (m *Machine) findOne(b []byte) (Match, bool) { return m.searchOnce(b, false) }

// containsOne reports whether the only expression matches.
func (m *Machine) containsOne(b []byte) bool {
	_, ok := m.searchOnce(b, true)
	return ok
}

// searchOnce is like findAfter for a whole input. Most inputs that have no match need no DFA.
func (m *Machine) searchOnce(b []byte, anyWillDo bool) (Match, bool) {
	if !m.HasEmpty && len(b) < m.Shortest {
		return Match{}, false
	}
	start, until := m.candidate(b, 0)
	if start > len(b) {
		return Match{}, false
	}
	var s *search
	if m.Lazy {
		s = m.acquire()
	}
	match, ok := m.findAfter(s, b, start, until, anyWillDo)
	if m.Lazy {
		m.release(s)
	}
	return match, ok
}

// findAfter returns the first match of the only expression, given the first candidate. If any match will do, the result
// says only whether there is one.
func (m *Machine) findAfter(s *search, b []byte, start, until int, anyWillDo bool) (Match, bool) {
	d := m.forward(s, 0)
	for start <= len(b) {
		run := d.NewRun(b, start)
		d.Advance(b, &run, until, len(b)+1, anyWillDo)
		if run.End >= 0 {
			if !anyWillDo {
				start = m.startOf(s, b, 0, start, run.End)
			}
			return Match{Start: start, End: run.End}, true
		}
		start, until = m.candidate(b, run.At)
	}
	return Match{}, false
}

// candidate returns the next stretch of the input, from an offset on, over which the DFA has to run. If there is none,
// the stretch starts past the input.
func (m *Machine) candidate(b []byte, from int) (start, until int) {
	if m.HasUnfiltered || from > len(b) {
		return from, len(b) + 1
	}
	p := &m.Expressions[0].Prefilter
	if m.HasLiterals {
		until = m.indexLiteral(b[from:])
		if until >= 0 {
			until += from + 1 // No literal ends before this offset.
		}
	} else {
		until = p.NextRun(b, from)
	}
	if until < 0 {
		return len(b) + 1, len(b) + 1
	}
	return p.StepBack(b, from, until), until
}
