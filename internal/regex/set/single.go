package set

// A set of one expression needs no windows, no lists of hits and no merging. This file has its whole search.

// successive yields the matches of the only expression.
func (m *Machine) successive(s *search, b []byte, kind listing, yield func(Match) bool) {
	var previous int
	for from := 0; from <= len(b); {
		match, ok := m.findFrom(s, b, from)
		if !ok {
			return
		}
		if m.Redacts && kind == ofChains {
			match.End = m.chainEnd(s, b, match)
		}
		from = match.End
		if m.HasEmpty {
			from = offsetAfter(b, match)
			if isRepeat(match, &previous) {
				continue
			}
		}
		if !yield(match) {
			return
		}
	}
}

// findFrom returns the first match of the only expression that starts at an offset or later.
func (m *Machine) findFrom(s *search, b []byte, from int) (Match, bool) {
	if m.InLibrary {
		start, until := m.nextStretch(b, from)
		return m.attemptFrom(s, b, start, until)
	} else {
		start, until := m.candidate(b, from)
		return m.findAfter(s, b, start, until)
	}
}

// findOne returns the first match of the only expression.
func (m *Machine) findOne(b []byte) (Match, bool) {
	start, until := m.candidate(b, 0)
	if start > len(b) {
		return Match{}, false
	}
	var s *search
	if m.Lazy {
		s = m.acquire()
	}
	match, ok := m.findAfter(s, b, start, until)
	if m.Lazy {
		m.release(s)
	}
	return match, ok
}

// containsOne reports whether the only expression matches.
func (m *Machine) containsOne(b []byte) bool {
	const short = 64 // With no more than this left, looking for another candidate does not pay.
	start, until := m.candidate(b, 0)
	if start > len(b) {
		return false
	}
	var s *search
	if m.Lazy {
		s = m.acquire()
	}
	d := m.forward(s, 0)
	found := false
	for !found && until+short < len(b) {
		run := d.NewRun(b, start)
		d.Advance(b, &run, until, len(b)+1, true)
		found = run.End >= 0
		if !found {
			start, until = m.candidate(b, run.At)
		}
	}
	found = found || start <= len(b) && d.MatchesFrom(b, start)
	if m.Lazy {
		m.release(s)
	}
	return found
}

// findAfter returns the first match of the only expression, given the first candidate.
func (m *Machine) findAfter(s *search, b []byte, start, until int) (Match, bool) {
	d := m.forward(s, 0)
	for start <= len(b) {
		run := d.NewRun(b, start)
		d.Advance(b, &run, until, len(b)+1, false)
		if run.End >= 0 {
			start = m.startOf(s, b, 0, start, run.End)
			return Match{Start: start, End: run.End}, true
		}
		start, until = m.candidate(b, run.At)
	}
	return Match{}, false
}

// candidate returns the next stretch of the input, from an offset on, over which the DFA has to run. If there is none,
// the stretch starts past the input.
func (m *Machine) candidate(b []byte, from int) (start, until int) {
	if len(b)-from < m.Shortest {
		return len(b) + 1, len(b) + 1
	}
	if m.HasUnfiltered {
		return from, len(b) + 1
	}
	return m.nextHit(b, from)
}

// nextHit is like candidate for an expression with a prefilter.
func (m *Machine) nextHit(b []byte, from int) (start, until int) {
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
