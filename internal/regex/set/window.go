package set

import (
	"github.com/kmpgen/kmpgen/internal/regex"
)

// An Expression says how the matches of one regular expression are found.
type Expression struct {
	Source      string
	UsesLiteral bool  // Its hits come from the literal search.
	IsASCII     bool  // Its matches are ASCII and not empty, so its DFAs need not decode UTF-8.
	Length      int   // If this is not 0, it is the length of every match.
	IsLong      bool  // Its DFA may read far past the start of a match.
	Masked      []int // If this is not nil, redacting masks only these groups.
	Prefilter   regex.Prefilter
}

// A window is the part of the input that a search is working on.
type window struct {
	start, end int // The matches that start in this range are due. The last window ends past the input.
	size       int // This is the length that was planned. The window is shorter if it has run out of room for hits.
	hitCount   int
	knowsRest  bool // The runners have their final hits.
}

// A hit is the end of a literal, in the list of one expression. Hits are numbered from 1, and 0 ends a list.
type hit struct {
	offset int32 // This counts from the start of the window.
	next   int32
}

// A runner is the progress of one expression through the input. It only ever moves forwards, so the search is linear.
type runner struct {
	start    int   // No match that is still to be found starts before this offset.
	until    int   // If this lies after start, the DFA has to run at least up to it.
	end      int   // If the runner has a match, this is its end.
	reached  int   // The DFA has read the input up to this offset.
	finalHit int   // The last literal in the input ends at this offset, if the window knows the rest.
	previous int   // This is 1 + the end of the match before, or 0.
	firstHit int32 // The hits in this window that have not been passed start with this one.
	lastHit  int32 // The list of hits ends with this one.
	hasMatch bool
	isActive bool // The expression is in the list of those that the search has to look at.
}

// isRuledOut reports whether b is as short as a line, and has nothing that any expression requires. Most lines are
// dealt with here, in less time than it takes to set up a search.
func (m *Machine) isRuledOut(b []byte) bool {
	const maxLine = 256
	if !m.HasEmpty && len(b) < m.Shortest {
		return true
	}
	if m.HasUnfiltered || len(b) > maxLine {
		return false
	}
	if m.HasRuns {
		for _, e := range m.WithoutLiterals {
			if m.Expressions[e].Prefilter.NextRun(b, 0) >= 0 {
				return false
			}
		}
	}
	return !m.HasLiterals || !m.containsLiteral(b)
}

// nextWindow moves the search on to the next window and lists its hits. It reports false at the end of the input.
// Windows grow, so that a search which stops early has done little work, and a long search has few windows.
func (m *Machine) nextWindow(s *search, b []byte) bool {
	const maxSize = 1 << 20
	w := &s.window
	if w.end > len(b) {
		return false
	}
	if w.end == 0 && (m.HasRuns || m.HasUnfiltered) {
		for _, e := range m.WithoutLiterals {
			s.activate(e)
		}
	}
	if w.size == 0 {
		// Each window takes some work for every expression, so a large set starts with a larger one.
		w.size = len(m.Expressions) * min(16*len(m.Expressions), 256)
	} else {
		w.size = min(2*w.size+256, maxSize)
	}
	w.start = w.end
	w.end = len(b) + 1
	if !m.Anchored && len(b)-w.start > w.size {
		w.end = w.start + w.size
	}
	if m.HasLiterals {
		m.listHits(s, b)
	}
	return true
}

// activate puts an expression into the list of those that the search has to look at.
func (s *search) activate(e int32) {
	if !s.runners[e].isActive {
		s.runners[e].isActive = true
		s.active[s.activeCount] = e
		s.activeCount++
	}
}

// listHits finds the literals that end in the window. If there are too many, it ends the window early.
func (m *Machine) listHits(s *search, b []byte) {
	w := &s.window
	for _, e := range s.active[:s.activeCount] {
		s.runners[e].firstHit = 0
	}
	w.hitCount = 0
	room := len(s.hits) - 2*len(m.Expressions) - 1 // Each expression may yet get a last hit, and one for the end.
	from := max(w.start-m.LongestLiteral+1, 0)
	latest := w.start
	to := min(w.end, len(b))
	if m.Anchored {
		to = min(to, m.Reach)
	}
	m.findLiterals(b[from:to], func(end, literal int) bool {
		end += from
		if end > latest && w.hitCount >= room {
			w.end = latest
			return false
		}
		if end > w.start {
			latest = end
			s.addHit(m.Owners[literal], end)
		}
		return true
	})
}

// addHit appends an offset to the hits of an expression, unless that is the last one already.
func (s *search) addHit(e int32, at int) {
	c := &s.runners[e]
	offset := int32(at - s.window.start)
	if c.firstHit != 0 && s.hits[c.lastHit].offset == offset {
		return
	}
	s.window.hitCount++
	n := int32(s.window.hitCount)
	s.hits[n] = hit{offset: offset}
	if c.firstHit == 0 {
		s.activate(e)
		c.firstHit = n
	} else {
		s.hits[c.lastHit].next = n
	}
	c.lastHit = n
}

// nextCandidate moves a runner to where the DFA has to run next. It reports false if the window has no such place.
func (m *Machine) nextCandidate(s *search, b []byte, e int32) bool {
	c := &s.runners[e]
	x := &m.Expressions[e]
	if c.start >= s.window.end {
		return false
	}
	if m.HasLiterals && (!m.HasRuns && !m.HasUnfiltered || x.UsesLiteral) {
		for ; c.until <= c.start; c.firstHit = s.hits[c.firstHit].next {
			if c.firstHit == 0 {
				return false
			}
			c.until = s.window.start + int(s.hits[c.firstHit].offset)
		}
		c.start = x.Prefilter.StepBack(b, c.start, c.until)
	} else if m.HasRuns && (!m.HasUnfiltered || x.Prefilter.Run > 0) {
		c.until = x.Prefilter.NextRun(b[:min(s.window.end, len(b))], c.start)
		if c.until < 0 && s.window.end > len(b) {
			return false
		}
		if c.until < 0 {
			c.until = s.window.end // A run may go on in the next window.
		}
		c.start = x.Prefilter.StepBack(b, c.start, c.until)
	} else {
		c.until = s.window.end
	}
	return true
}

// findEnd runs the DFA of an expression from its runner. The runner then has a match, or has passed its candidate.
func (m *Machine) findEnd(s *search, b []byte, e int32, anyWillDo bool) {
	c := &s.runners[e]
	d := m.forward(s, e)
	run := d.NewRun(b, c.start)
	d.Advance(b, &run, c.until, len(b)+1, anyWillDo)
	m.conclude(s, c, run)
}

// conclude moves a runner on by a run that is over.
func (m *Machine) conclude(s *search, c *runner, run regex.Run) {
	s.read += run.At - c.start
	if run.End >= 0 {
		c.hasMatch = true
		c.end = run.End
		if m.HasLong {
			c.reached = run.At
		}
	} else {
		c.start = run.At
	}
}

// findStart returns the start of the match whose end a runner has.
func (m *Machine) findStart(s *search, b []byte, e int32) int {
	return m.startOf(s, b, e, s.runners[e].start, s.runners[e].end)
}

// startOf returns the start of the leftmost match of an expression from an offset on, given the end of that match.
func (m *Machine) startOf(s *search, b []byte, e int32, from, end int) int {
	if m.Anchored {
		return 0
	}
	if m.HasFixed && (!m.HasVariable || m.Expressions[e].Length > 0) {
		return end - m.Expressions[e].Length
	} else {
		return m.backward(s, e).FindStart(b, from, end)
	}
}

// matchesBy reports whether an expression has had a match by the end of the window.
func (m *Machine) matchesBy(s *search, b []byte, e int32, anyWillDo bool) bool {
	for !s.runners[e].hasMatch && m.nextCandidate(s, b, e) {
		m.findEnd(s, b, e, anyWillDo)
	}
	return s.runners[e].hasMatch
}
