package search

import (
	"io"
	"unicode/utf8"
)

// NewReplacer returns a writer that passes a stream on to w as Replace would change it. The writer holds back only
// the bytes that may yet be part of a match. Close writes those bytes, and does not close w.
func (m *Machine) NewReplacer(w io.Writer, with func(Pattern) string) io.WriteCloser {
	return m.NewReplacerFunc(w, func(dst, _ []byte, p Pattern) []byte { return append(dst, with(p)...) })
}

// NewReplacerFunc returns a writer that passes a stream on to w as ReplaceFunc would change it. The writer holds back
// only the bytes that may yet be part of a match. Close writes those bytes, and does not close w.
func (m *Machine) NewReplacerFunc(w io.Writer, with func(dst, match []byte, p Pattern) []byte) io.WriteCloser {
	return m.newRewriter(w, func(r *rewriter, b []byte) {
		c := &cursor{open: m.Verify.Offsets, base: r.position}
		for at, end, p := m.leftmost(c, b, r.from); at >= 0 && r.err == nil; at, end, p = m.leftmost(c, b, end) {
			if at >= r.settled && (!m.First || !m.isFinal(c, b, r.settled, at, p)) {
				break
			}
			r.pass(b, at)
			r.out = with(r.out, b[at:end:end], p)
			r.done = end
			if end > r.settled {
				r.settled = m.undecided(c, b, end, m.Total) // No other match starts within this one.
			}
		}
	})
}

// NewRedactor returns a writer that passes a stream on to w as Redact would change it. The writer holds back only
// the bytes that may yet be part of a match. Close writes those bytes, and does not close w.
func (m *Machine) NewRedactor(w io.Writer, mask string) io.WriteCloser {
	return m.newRewriter(w, func(r *rewriter, b []byte) {
		m.occurrences(&cursor{open: m.Verify.Offsets, base: r.position}, b, r.from, func(at, end int) bool {
			if at >= r.settled || r.err != nil {
				return false
			} else if at >= r.done {
				r.pass(b, at)
				r.out = append(r.out, mask...)
			}
			r.done = max(r.done, end)
			return true
		})
	})
}

// A rewriter passes a stream on with its matches changed. Its offsets count from the start of the held bytes.
type rewriter struct {
	m        *Machine
	w        io.Writer
	err      error                       // After the first error, nothing more is written.
	change   func(r *rewriter, b []byte) // This puts out b up to its last settled match. It is nil once closed.
	out      []byte                      // This output has not been written yet.
	spans    []passage                   // These parts of the output are unchanged input.
	taken    int64                       // After an error, this is the length of the stream that w has had.
	held     []byte                      // The last bytes of the stream are held, to be searched again.
	position int64                       // The held bytes start at this offset of the stream.
	from     int                         // The matches that start before this offset have been changed.
	done     int                         // The bytes before this offset have been put out or dropped.
	settled  int                         // No more input can alter the matches that start before this offset.
}

// A passage is some bytes of a stream that are passed on as they are.
type passage struct {
	position int64 // This is the offset in the stream.
	at       int   // This is the offset in the output.
	size     int
}

// outputSize is how much output a rewriter gathers before it writes, unless its own Write ends first.
const outputSize = 32 << 10

// newRewriter returns a rewriter with all the memory that it should need.
func (m *Machine) newRewriter(w io.Writer, change func(*rewriter, []byte)) *rewriter {
	return &rewriter{
		m:      m,
		w:      w,
		change: change,
		out:    make([]byte, 0, outputSize+outputSize/4),
		spans:  make([]passage, 0, 256),
		held:   make([]byte, 0, 2*(m.History+2*utf8.UTFMax)),
	}
}

// Write takes b as the next part of the stream. If w fails, Write returns how much of b has reached w.
func (r *rewriter) Write(b []byte) (int, error) {
	m := r.m
	if r.err != nil {
		return 0, r.err
	}
	if r.change == nil {
		return 0, io.ErrClosedPipe
	}
	start := r.position + int64(len(r.held))
	if len(r.held) == 0 {
		r.rewrite(b, false, false)
	} else {
		// The held bytes are joined to the start of b. The rest of b is searched without being copied.
		joined := min(len(b), m.History+2*utf8.UTFMax)
		r.rewrite(append(r.held, b[:joined]...), joined < len(b), false)
		if joined < len(b) && r.err == nil {
			r.rewrite(b[joined-len(r.held):], false, false)
		}
	}
	r.flush()
	if r.err != nil {
		return max(int(r.taken-start), 0), r.err
	}
	return len(b), nil
}

// Close writes what has been held back. A later Write returns io.ErrClosedPipe.
func (r *rewriter) Close() error {
	if r.change != nil && r.err == nil {
		r.rewrite(r.held, false, true)
		r.flush()
	}
	r.change = nil
	return r.err
}

// rewrite puts out the settled part of b, which starts with the held bytes, and holds the rest. If b is truncated,
// the current write has more bytes after it. If b is last, the stream ends with it.
func (r *rewriter) rewrite(b []byte, truncated, last bool) {
	m := r.m
	r.settled = len(b)
	if !last {
		r.settled = m.undecided(&cursor{base: r.position}, b, r.from, m.Total)
	}
	r.change(r, b)
	if last {
		r.settled = len(b)
	}
	if r.done < r.settled {
		end := characterStart(b, r.done, r.settled, truncated)
		r.pass(b, end)
		r.done = end
	}
	keep := min(r.done, r.settled)
	if m.Verify.Neighbours {
		keep = max(keep-m.Verify.Context, 0) // A match depends on the character before it.
	}
	if r.err == nil {
		r.held = append(r.held[:0], b[keep:]...)
		r.from = r.settled - keep
		r.done -= keep
		r.position += int64(keep)
	}
}

// characterStart returns i, unless i lies within a UTF-8 character of b[from:]. In that case it returns the start of
// the character. If b is truncated, a character that goes on past the end of b counts too.
func characterStart(b []byte, from, i int, truncated bool) int {
	for at := i - 1; at >= max(from, i-utf8.UTFMax+1) && b[at] >= utf8.RuneSelf; at-- {
		_, size := utf8.DecodeRune(b[at:])
		if at+size > i || truncated && !utf8.FullRune(b[at:]) {
			return at
		}
	}
	return i
}

// pass puts out b[r.done:end] unchanged, and writes the output whenever the buffer is full.
func (r *rewriter) pass(b []byte, end int) {
	for from := r.done; r.err == nil; {
		to := end
		if room := max(outputSize-len(r.out), 0); end-from > room {
			to = characterStart(b, from, from+room, false)
		}
		r.spans = append(r.spans, passage{r.position + int64(from), len(r.out), to - from})
		r.out = append(r.out, b[from:to]...)
		if to == end && len(r.out) <= outputSize && len(r.spans) < cap(r.spans)-1 {
			return
		}
		r.flush()
		if to == end {
			r.spans = append(r.spans, passage{r.position + int64(end), 0, 0})
			return
		}
		from = to
	}
}

// flush writes the output, unless there has been an error. If w fails, flush works out how much input w has had.
func (r *rewriter) flush() {
	if len(r.out) > 0 && r.err == nil {
		n, err := r.w.Write(r.out)
		if err == nil && n < len(r.out) {
			err = io.ErrShortWrite
		}
		r.err = err
		for i := 0; err != nil && i < len(r.spans) && r.spans[i].at <= n; i++ {
			span := r.spans[i]
			r.taken = span.position + int64(min(n-span.at, span.size))
		}
	}
	r.out = r.out[:0]
	r.spans = r.spans[:0]
}
