package search

import (
	"bytes"
)

// A filter holds what one search has learned about its input.
type filter struct {
	rank      int        // which filter is in use
	since     int        // where it took over
	falseHits int        // how many of its candidates have cost time since then
	retry     int        // where the first filter is tried again
	resume    int        // the automaton runs on its own up to here
	queue     candidates // what has been found in advance
	ahead     bool       // the search will go on after a match, so finding more in advance pays
	state     int        // the automaton's state before the input, and after it once that is fed
	base      int64      // the offset of the input in its stream
}

// skip returns the first place from i on where a match may start, or -1. It goes through
// the input in stretches. Each starts with the fastest filter, and a filter whose false
// hits come closer together than its gap gives way to the next.
func (m *Machine) skip(f *filter, b []byte, i int) int {
	if m.Anchored {
		return m.byAnchors(f, b, i)
	}
	for end := len(b) - m.Span + 1; i < end; {
		if i >= f.retry {
			f.rank, f.since, f.falseHits, f.retry = 0, i, 0, i+min(end-i, m.Stretch)
		}
		n, stop := 0, min(f.retry, end)
		switch {
		case (m.Vector || !m.OneKey) && f.queue.head < f.queue.count:
			if n = f.queue.pop() - i; n < 0 || !m.Chain && n >= end-i {
				continue
			}
		case m.ByProbes && (f.rank == m.VectorRank || f.rank == m.VectorRank+1) || m.ByBuckets && f.rank == m.VectorRank || !m.OneKey && f.rank == m.Steady:
			i = m.fill(f, b, i, stop)
			continue
		case m.HasRare && f.rank < m.Steady:
			n = m.byRareByte(b[i:stop+m.Span-1], f.rank)
		case m.ByWords && f.rank == m.Steady:
			n = m.byWords(b[i : stop+m.Span-1])
		case m.OneKey && !m.ByWords && f.rank == m.Steady:
			n = m.byGrams(b[i : stop+m.Span-1])
		case m.Direct && !m.Fold:
			n = bytes.Index(b[i:stop+m.Span-1], []byte(m.Key))
		case m.Chain && !m.Fold:
			n = bytes.Index(b[i:stop+m.Head-1], []byte(m.Key[:m.Head]))
		case m.Chain:
			n = m.byAutomaton(b[i : stop+m.Head-1])
		default:
			f.resume = stop
			return i
		}
		if n < 0 {
			i = stop
			continue
		}
		if i += n; m.Chain && m.startsKey(b, i) && (!m.WholeWords || isWord(b, i, i+m.Span)) {
			return i
		}
		if f.falseHits++; (f.falseHits-m.Grace)*int(m.Gaps[f.rank]) > i-f.since {
			f.rank, f.since, f.falseHits = f.rank+1, i, 0
			if m.ByBuckets {
				f.queue = candidates{} // the next filter is not to answer for these
			}
		}
		if !m.Chain && (m.OneKey && m.startsKey(b, i) || !m.OneKey && m.mayStart(b, i)) {
			return i
		}
		i++
	}
	return -1
}
