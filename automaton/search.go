package automaton

import (
	"cmp"
	"iter"
	"slices"
)

// Index returns the start of the first occurrence of pattern in text, or -1, in
// time linear in both. Like bytes.Index, it finds an empty pattern at 0.
func Index(text, pattern []byte) int {
	if len(pattern) == 0 {
		return 0
	}
	start, _ := newChain(pattern).Find(text)
	return start
}

// Find returns the start and the number of the leftmost match, or -1 and -1.
// Of the matches that start there it takes the longest, and between equals the
// lowest number.
func (a *Automaton) Find(text []byte) (start, pattern int) {
	return searcher{a, a.Step}.find(text, 0)
}

// All yields the start and the pattern of successive matches that do not
// overlap, each chosen as by [Automaton.Find].
func (a *Automaton) All(text []byte) iter.Seq2[int, int] { return searcher{a, a.Step}.all(text) }

// Overlapping yields the start and the pattern of every occurrence of every
// pattern, ordered by end, then longest first, then by number.
func (a *Automaton) Overlapping(text []byte) iter.Seq2[int, int] {
	return searcher{a, a.Step}.overlapping(text)
}

// A searcher runs an automaton by its links or by its table.
type searcher struct {
	*Automaton
	next func(s int, c byte) int
}

// A match is an occurrence of a pattern.
type match struct{ start, end, pattern int }

// around returns the match of pattern p whose key ends at text[:i], if the rest
// of the pattern is there too and its conditions hold.
func (a *Automaton) around(text []byte, i, p int) (match, bool) {
	pattern := &a.patterns[p]
	start := i - int(a.keys[p].end)
	end := start + len(pattern.Bytes)
	switch m := (match{start, end, p}); {
	case start < 0 || end > len(text) || pattern.Anchored && int64(start) != pattern.Offset:
		return m, false
	case a.words && touchesWord(text[:start], text[end:], pattern.Wide):
		return m, false
	case pattern.FullWord && touchesAlphanumeric(text[:start], text[end:], pattern.Wide):
		return m, false
	default:
		// The trie has compared a literal, unless it folds letters that the pattern does not.
		compared := int(a.keys[p].end-a.keys[p].start) == len(pattern.Bytes) &&
			(!a.foldCase || pattern.FoldCase && !pattern.Wide)
		return m, compared || pattern.fits(text[start:end])
	}
}

// find returns the leftmost-longest match that starts at from or later.
func (r searcher) find(text []byte, from int) (start, pattern int) {
	best := match{-1, -1, -1}
	for i, s := from+1, 0; i <= len(text); i++ {
		s = r.next(s, text[i-1])
		if best.start >= 0 && i-r.Depth(s)-r.maxKeyStart > best.start {
			break // whatever is still under way starts too late
		}
		for p := range r.Matches(s) {
			m, ok := r.around(text, i, p)
			if ok && m.start >= from &&
				(best.start < 0 || cmp.Or(m.start-best.start, best.end-m.end, p-best.pattern) < 0) {
				best = m
			}
			if ok && !r.masked {
				break // among literals the longest key starts first
			}
		}
	}
	return best.start, best.pattern
}

func (r searcher) all(text []byte) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		start, p := r.find(text, 0)
		for start >= 0 && yield(start, p) {
			start, p = r.find(text, start+len(r.patterns[p].Bytes))
		}
	}
}

func (r searcher) overlapping(text []byte) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		// A match may end after its key does, and waits here under its end.
		waiting := map[int][]match{}
		var due []match
		for i, s := 1, 0; i <= len(text); i++ {
			s = r.next(s, text[i-1])
			due = append(due[:0], waiting[i]...)
			delete(waiting, i)
			for p := range r.Matches(s) {
				if m, ok := r.around(text, i, p); ok && m.end == i {
					due = append(due, m)
				} else if ok {
					waiting[m.end] = append(waiting[m.end], m)
				}
			}
			slices.SortFunc(due, func(x, y match) int { return cmp.Or(x.start-y.start, x.pattern-y.pattern) })
			for _, m := range due {
				if !yield(m.start, m.pattern) {
					return
				}
			}
		}
	}
}
