package scan

import (
	"bytes"
	"slices"

	"github.com/kmpgen/kmpgen/internal/search"
)

// An excerpt is some bytes of a file, which has them at offset base. The matches that start
// in b[from:end] are to be reported, and b has all that it takes to decide them.
type excerpt struct {
	b         []byte
	base      int64
	from, end int
}

// A position is a place in a file. Its line and column count from 1, or are 0 if unknown.
type position struct{ offset, line, column int64 }

// moveTo counts the lines up to v.b[i].
func (at *position) moveTo(v excerpt, i int) {
	passed := v.b[at.offset-v.base : i]
	at.offset, at.column = v.base+int64(i), at.column+int64(len(passed))
	if n := bytes.Count(passed, []byte{'\n'}); n > 0 {
		at.line, at.column = at.line+int64(n), int64(len(passed)-bytes.LastIndexByte(passed, '\n'))
	}
}

// A hit is a match in a buffer: its start above its pattern, so that hits sort in
// the order of the output.
type hit uint64

const patternBits = 20 // enough for automaton.MaxPatterns

func (h hit) start() int   { return int(h >> patternBits) }
func (h hit) pattern() int { return int(h & (1<<patternBits - 1)) }

// search deals with the matches of an excerpt.
func (w *worker) search(p *piece, v excerpt) {
	switch w.Mode {
	case Paths, Quiet:
		matched := false
		w.machine.Occurrences(v.b, v.base, func(at int, _ search.Pattern) bool {
			matched = matched || at >= v.from && (at < v.end || !w.machine.Verify.Neighbours)
			return !matched
		})
		if matched && !w.skipOutput(p) {
			p.count = 1
			if p.matched.Store(true); w.Mode == Quiet {
				send(w.scanner, w.found, struct{}{})
			}
		}
	case Counts:
		w.machine.Occurrences(v.b, v.base, func(at int, _ search.Pattern) bool {
			if v.from <= at && at < v.end {
				p.count++
			}
			return true
		})
	case Matches:
		for v.from < v.end && !w.stopped {
			covered := w.gather(v)
			w.print(p, v)
			v.from = covered
		}
		if w.Lines && !w.stopped {
			w.at.moveTo(v, v.end)
		}
	}
}

// gather sets w.hits to the matches that start from v.from up to covered, in order. It
// covers the excerpt, or less if there are too many matches to hold.
func (w *worker) gather(v excerpt) (covered int) {
	w.hits, covered = w.hits[:0], v.end
	room, start := w.sizes.hits, max(v.from-w.machine.Verify.Context, 0)
	w.machine.Occurrences(v.b[start:], v.base+int64(start), func(at int, p search.Pattern) bool {
		if at += start; at < v.from || at >= covered {
			return at < covered+2*w.overlap+2 // no later one can start before covered
		}
		if w.hits = append(w.hits, hit(at)<<patternBits|hit(p)); len(w.hits) >= room {
			// Keep the earlier half, and at least everything at the first place.
			slices.Sort(w.hits)
			covered = max(w.hits[len(w.hits)/2].start(), w.hits[0].start()+1)
			keep, _ := slices.BinarySearch(w.hits, hit(covered)<<patternBits)
			w.hits, room = w.hits[:keep], max(room, 2*keep)
		}
		return true
	})
	slices.Sort(w.hits)
	return covered
}

func (w *worker) print(p *piece, v excerpt) {
	if len(w.hits) == 0 {
		return
	}
	if p.count == 0 && w.skipOutput(p) {
		return
	}
	p.count += int64(len(w.hits))
	path := w.quote(p.path)
	for _, h := range w.hits {
		w.printMatch(path, v, h.start(), w.machine.Len(h.pattern()), h.pattern())
	}
}

// printMatch adds the line for a match that starts at v.b[start]. The path is already quoted.
func (w *worker) printMatch(path string, v excerpt, start, length, pattern int) {
	at := position{offset: v.base + int64(start)}
	if w.Lines {
		w.at.moveTo(v, start)
		at = w.at
	}
	*w.out = w.appendMatch(*w.out, path, at, length, pattern)
	if w.Strings {
		*w.out = w.appendData(*w.out, at, pattern, v.b[start:][:length])
	}
	if len(*w.out) >= w.sizes.output {
		w.flush(nil)
	}
}
