package search

import (
	"io"
	"slices"
)

// RedactFunc appends b to dst, except that the function with appends the replacement for each span that Redact would
// mask. The patterns are those that occur in the span, each once and ascending. The slices dst and b must not overlap,
// and the function must neither change nor keep the span or the patterns.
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
			dst = append(m.room(dst, b), b[done:at]...)
			start = at
		}
		done = max(done, end)
		return true
	})
	finishSpan()
	return append(dst, b[done:]...)
}

// addPatterns adds to an ascending list the patterns of the matches that start in b[from:to] and lie within b[:end].
// The slice b starts at offset base of the input.
func (m *Machine) addPatterns(patterns []Pattern, b []byte, base int64, from, to, end int) []Pattern {
	low, high := from, end
	if m.Verify.Neighbours {
		low = max(from-m.Verify.Context, 0)
		high = min(end+m.Verify.Context, len(b))
	}
	m.scatter(&cursor{open: m.Verify.Offsets, base: base + int64(low)}, b[low:high], func(at int, p Pattern) bool {
		at += low
		i, listed := slices.BinarySearch(patterns, p)
		if !listed && from <= at && at < to && at+m.lengthOf(p) <= end {
			patterns = slices.Insert(patterns, i, p)
		}
		return true
	})
	return patterns
}

// NewRedactorFunc returns a writer that passes a stream on to w as RedactFunc would change it. A span of more than
// 64 KiB may be handed over in pieces. The writer holds back only the bytes that may yet be part of a span. Close
// writes those bytes, and does not close w.
func (m *Machine) NewRedactorFunc(
	w io.Writer, with func(dst, span []byte, patterns []Pattern) []byte,
) io.WriteCloser {
	return m.newRewriter(w, (&spanner{with: with}).changeSpans)
}

// maxSpan is the length at which a span of a stream is handed over, even if the span goes on.
const maxSpan = 64 << 10

// A spanner gathers the spans of a stream. A span is a group of occurrences that overlap.
type spanner struct {
	with      func(dst, span []byte, patterns []Pattern) []byte
	gathered  []byte    // The span so far ends at the offset up to which the rewriter is done.
	occurring []Pattern // These patterns occur in the span so far.
}

// changeSpans puts out b up to the last span that is complete, and gathers the start of the next span.
func (s *spanner) changeSpans(r *rewriter, b []byte) {
	m := r.m
	listed := r.from // The patterns of the matches that start before this offset are in the list.
	list := func(to int) {
		if listed < to && len(s.gathered) > 0 {
			s.occurring = m.addPatterns(s.occurring, b, r.position, listed, to, r.done)
		}
		listed = to
	}
	m.occurrences(&cursor{open: m.Verify.Offsets, base: r.position}, b, r.from, func(at, end int) bool {
		if at >= r.settled || r.err != nil {
			return false
		}
		if at >= r.done || len(s.gathered) > maxSpan && end > r.done {
			list(min(at, r.done))
			s.handOver(r)
			r.pass(b, max(at, r.done))
			listed = at
			r.done = max(at, r.done)
		}
		if end > r.done {
			s.gathered = append(s.gathered, b[r.done:end]...)
			r.done = end
		}
		return true
	})
	list(min(r.settled, r.done))
	if r.done <= r.settled {
		s.handOver(r)
	}
}

// handOver puts out the replacement for the span so far, if there is such a span.
func (s *spanner) handOver(r *rewriter) {
	if len(s.gathered) > 0 && r.err == nil {
		r.out = s.with(r.out, slices.Clip(s.gathered), s.occurring)
	}
	s.gathered = s.gathered[:0]
	s.occurring = s.occurring[:0]
}
