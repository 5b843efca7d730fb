package set

import (
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/regex"
)

// A listing says which matches a search yields.
type listing int

// ofAlternation lists the successive matches of the alternation of the expressions.
const ofAlternation listing = 0

// ofEach lists the successive matches of each expression by itself.
const ofEach listing = 1

// ofChains is like ofEach, but extends each match by those of its expression that start within it, and so on.
const ofChains listing = 2

// inOrder yields matches by start and then by number, until yield returns false.
func (m *Machine) inOrder(b []byte, kind listing, yield func(Match) bool) {
	if m.InLibrary {
		if m.hasShortcut(kind) {
			m.listByStrategy(b, yield)
			return
		}
	}
	if !m.Several && m.Anchored {
		if match, ok := m.findOne(b); ok {
			yield(match)
		}
	} else if !m.Several {
		var s *search
		if m.Lazy {
			s = m.acquire()
			defer m.release(s)
		}
		m.successive(s, b, kind, yield)
	} else if !m.isRuledOut(b) {
		s := m.acquire()
		if m.Lazy {
			defer m.release(s)
		}
		m.merge(s, b, kind, yield)
	}
}

// merge yields the matches of several expressions. If those may overlap, each expression goes on after its own last
// match. Otherwise all go on after the last match of any.
//
// The runners form a heap, and only the earliest is moved. A DFA thus runs only when its match could be the next.
func (m *Machine) merge(s *search, b []byte, kind listing, yield func(Match) bool) {
	mayOverlap := kind != ofAlternation
	var shared runner // This has the start and the previous match for all expressions, unless they may overlap.
	for m.nextWindow(s, b) {
		hasAllHits := !m.HasLiterals || s.window.end > len(b)
		heap := s.newHeap()
		for len(heap) > 0 && s.runners[heap[0]].start < s.window.end {
			e := heap[0]
			c := &s.runners[e]
			switch {
			case c.start < shared.start:
				c.start = shared.start
				c.hasMatch = false
			case c.hasMatch && !hasAllHits:
				if m.HasLiterals {
					m.addLaterHits(s, b, mayOverlap)
				}
				hasAllHits = true
				heap = s.newHeap()
			case c.hasMatch:
				history := &shared
				if mayOverlap {
					history = c
				}
				found := Match{Start: c.start, End: c.end, Pattern: Pattern(e)}
				if m.Redacts && kind == ofChains {
					found.End = m.chainEnd(s, b, found)
				}
				c.hasMatch = false
				history.start = found.End
				if m.HasEmpty {
					history.start = offsetAfter(b, found)
					if isRepeat(found, &history.previous) {
						break
					}
				}
				if !yield(found) {
					return
				}
			case c.until > c.start:
				if m.Alternates && m.HasLong && !mayOverlap && m.Expressions[e].IsLong {
					limit := s.window.end + s.window.size
					if c.reached > c.start+maxReread || !m.findWithin(s, b, e, limit, limit) {
						m.contest(s, b, shared.start)
						heap = s.newHeap()
					}
				} else {
					m.findEnd(s, b, e, false)
					if c.hasMatch {
						c.start = m.findStart(s, b, e)
					}
				}
			case !m.nextCandidate(s, b, e):
				last := len(heap) - 1
				heap[0], heap[last] = heap[last], heap[0]
				heap = heap[:last]
			}
			s.siftDown(heap, 0)
		}
	}
}

// chainEnd returns the end of the chain of overlapping matches that starts with a match.
func (m *Machine) chainEnd(s *search, b []byte, first Match) int {
	d := m.anchored(s, int32(first.Pattern))
	if m.Lazy {
		chain := d.Cover(b, d.NewChain(b, first.Start, first.End, s.trials), len(b)+1)
		s.trials = chain.Trials
		return chain.End
	} else {
		room := make([]regex.Trial, 0, m.MostTrials)
		return d.Cover(b, d.NewChain(b, first.Start, first.End, room), len(b)+1).End
	}
}

// addLaterHits gives each expression a hit at the end of the window, since a match may start in this window and have
// its literal in a later one.
//
// Such a hit can send a DFA far through the input. So the remaining literals are searched for if a long lead shows
// that this will happen, or once the DFAs have cost more than that search. An expression with no literal left then
// needs no hit. Find may be about to stop, so a lead counts only for a search that readsAll.
func (m *Machine) addLaterHits(s *search, b []byte, readsAll bool) {
	const literalsAreFaster = 4
	w := &s.window
	if !w.knowsRest && (s.read > (len(b)-w.end)/literalsAreFaster || readsAll && m.hasLongLead(b, w.end)) {
		w.knowsRest = true
		from := max(w.end-m.LongestLiteral+1, 0)
		m.findLiterals(b[from:], func(end, literal int) bool {
			s.activate(m.Owners[literal])
			s.runners[m.Owners[literal]].finalHit = from + end
			return true
		})
	}
	for e := range m.Expressions {
		if !w.knowsRest || s.runners[e].finalHit > w.end {
			s.addHit(int32(e), w.end)
		}
	}
}

// hasLongLead reports whether a match whose literal comes after an offset may start far before that offset.
func (m *Machine) hasLongLead(b []byte, at int) bool {
	const far = 512
	for e := range m.Expressions {
		x := &m.Expressions[e]
		if x.UsesLiteral && at >= far && x.Prefilter.Earliest(b, at-far, at) == at-far {
			return true
		}
	}
	return false
}

// offsetAfter returns where the search goes on after a match. After an empty match, it moves on by a character.
func offsetAfter(b []byte, match Match) int {
	if match.Start < match.End {
		return match.End
	}
	_, size := utf8.DecodeRune(b[match.End:])
	return match.End + max(size, 1)
}

// isRepeat reports whether a match is empty and follows right after another, so that package regexp leaves it out.
// The variable previous has 1 + the end of the match before, or 0, and is brought up to date.
func isRepeat(match Match, previous *int) bool {
	touches := *previous == match.End+1
	*previous = match.End + 1
	return touches && match.Start == match.End
}

// newHeap orders the active expressions as a heap.
func (s *search) newHeap() []int32 {
	heap := s.active[:s.activeCount]
	for i := len(heap)/2 - 1; i >= 0; i-- {
		s.siftDown(heap, i)
	}
	return heap
}

// siftDown restores the order of a heap of expressions, after the runner of element i has moved on.
func (s *search) siftDown(heap []int32, i int) {
	for child := 2*i + 1; child < len(heap); child = 2*i + 1 {
		if child+1 < len(heap) && s.precedes(heap[child+1], heap[child]) {
			child++
		}
		if !s.precedes(heap[child], heap[i]) {
			return
		}
		heap[i], heap[child] = heap[child], heap[i]
		i = child
	}
}

// precedes reports whether the runner of expression e comes before that of expression f.
func (s *search) precedes(e, f int32) bool {
	return s.runners[e].start < s.runners[f].start || s.runners[e].start == s.runners[f].start && e < f
}
