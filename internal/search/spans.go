package search

import (
	"io"
	"slices"
)

// RedactFunc appends b to dst, but for each span that Redact would mask has with append something in
// its place. The patterns are those that occur in the span, each once and ascending. The slices dst and b
// must not overlap, and with must neither change nor keep its other arguments.
func (m *Machine) RedactFunc(dst, b []byte, with func(dst, span []byte, patterns []Pattern) []byte) []byte {
	var patterns []Pattern
	start, done := 0, 0
	finishSpan := func() {
		if start < done {
			patterns = m.addPatterns(patterns[:0], b, 0, start, done, done)
			dst = with(dst, b[start:done:done], patterns)
		}
	}
	m.occurrences(&cursor{}, b, 0, func(at, end int) bool {
		if at >= done {
			finishSpan()
			dst, start = append(m.room(dst, b), b[done:at]...), at
		}
		done = max(done, end)
		return true
	})
	finishSpan()
	return append(dst, b[done:]...)
}

// addPatterns adds to an ascending list the patterns that start in b[from:to], none of which goes
// past b[:end]. The input has b at offset base.
func (m *Machine) addPatterns(patterns []Pattern, b []byte, base int64, from, to, end int) []Pattern {
	low, high := from, end
	if m.Verify.Neighbours {
		low, high = max(from-m.Verify.Context, 0), min(end+m.Verify.Context, len(b))
	}
	m.scatter(&cursor{open: m.Verify.Offsets, base: base + int64(low)}, b[low:high], func(at int, p Pattern) bool {
		if i, listed := slices.BinarySearch(patterns, p); !listed && from <= low+at && low+at < to && low+at+m.lengthOf(p) <= end {
			patterns = slices.Insert(patterns, i, p)
		}
		return true
	})
	return patterns
}

// NewRedactorFunc returns a writer that passes a stream on to w as RedactFunc would change it. A span
// of more than 64 KiB may be handed over in pieces. The writer holds back only what may yet be part of a
// span. Close writes that, and does not close w.
func (m *Machine) NewRedactorFunc(w io.Writer, with func(dst, span []byte, patterns []Pattern) []byte) io.WriteCloser {
	return m.newRewriter(w, (&spanner{with: with}).changeSpans)
}

// maxSpan is the length past which the span of a stream is handed over, though it may go on.
const maxSpan = 64 << 10

// A spanner gathers the spans of a stream.
type spanner struct {
	with      func(dst, span []byte, patterns []Pattern) []byte
	gathered  []byte    // the span so far, which ends where the rewriter is done
	occurring []Pattern // in that
}

// changeSpans puts out b up to the last span that is complete, and gathers what there is of the next.
func (s *spanner) changeSpans(r *rewriter, b []byte) {
	m := r.m
	listed := r.from // the patterns that start before this are known
	list := func(to int) {
		if listed < to && len(s.gathered) > 0 {
			s.occurring = m.addPatterns(s.occurring, b, r.position, listed, to, r.done)
		}
		listed = to
	}
	m.occurrences(&cursor{open: m.Verify.Offsets, base: r.position}, b, r.from, func(at, end int) bool {
		if at >= r.settled || r.err != nil {
			return false
		} else if at >= r.done || len(s.gathered) > maxSpan && end > r.done {
			list(min(at, r.done))
			s.handOver(r)
			r.pass(b, max(at, r.done))
			listed, r.done = at, max(at, r.done)
		}
		if end > r.done {
			s.gathered, r.done = append(s.gathered, b[r.done:end]...), end
		}
		return true
	})
	if list(min(r.settled, r.done)); r.done <= r.settled {
		s.handOver(r)
	}
}

// handOver puts out what is to stand in place of the span so far, if there is one.
func (s *spanner) handOver(r *rewriter) {
	if len(s.gathered) > 0 && r.err == nil {
		r.out = s.with(r.out, slices.Clip(s.gathered), s.occurring)
	}
	s.gathered, s.occurring = s.gathered[:0], s.occurring[:0]
}
