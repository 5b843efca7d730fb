package search

import (
	"io"
	"unicode/utf8"
)

// NewReplacer returns a writer that passes a stream on to w, with each successive
// leftmost match replaced by what with returns for its pattern. It holds back only
// what may yet be part of a match. Close writes that, and does not close w.
func (m *Machine) NewReplacer(w io.Writer, with func(Pattern) string) io.WriteCloser {
	return m.NewReplacerFunc(w, func(dst, _ []byte, p Pattern) []byte { return append(dst, with(p)...) })
}

// NewReplacerFunc returns a writer that passes a stream on to w, but for each successive
// leftmost match has with append something in its place. It holds back only what may
// yet be part of a match. Close writes that, and does not close w.
func (m *Machine) NewReplacerFunc(w io.Writer, with func(dst, match []byte, p Pattern) []byte) io.WriteCloser {
	return m.newRewriter(w, func(r *rewriter, b []byte) {
		c := &cursor{open: m.Verify.Offsets, base: r.position}
		for at, end, p := m.leftmost(c, b, r.from); at >= 0 && r.err == nil; at, end, p = m.leftmost(c, b, end) {
			if at >= r.settled && (!m.First || !m.isFinal(c, b, r.settled, at, p)) {
				break
			}
			r.pass(b, at)
			if r.out, r.done = with(r.out, b[at:end:end], p), end; end > r.settled {
				r.settled = m.undecided(c, b, end, m.Total) // no match starts within this one
			}
		}
	})
}

// NewRedactor returns a writer that passes a stream on to w without any byte of any
// occurrence. Occurrences that overlap become one mask. It holds back only what may yet be
// part of a match. Close writes that, and does not close w.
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

// A rewriter passes a stream on with its matches changed.
type rewriter struct {
	m        *Machine
	w        io.Writer
	err      error                       // the first error, after which nothing is written
	change   func(r *rewriter, b []byte) // puts out b up to the last match that starts before settled; nil once closed
	out      []byte                      // what has been put out, and not yet written
	spans    []passage                   // the parts of that which are unchanged
	taken    int64                       // after an error, how much of the stream w has had
	held     []byte                      // the last bytes of the stream, which will be searched again
	position int64                       // where they are in the stream
	from     int                         // the matches that start before this have been changed
	done     int                         // the bytes before this have been put out or dropped
	settled  int                         // no more input can alter the matches that start before this
}

// A passage is some bytes of a stream that are passed on as they are.
type passage struct {
	position int64 // in the stream
	at       int   // in the output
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

// Write takes b as the next part of the stream. If w fails, it returns how much of b w has had.
func (r *rewriter) Write(b []byte) (int, error) {
	m := r.m
	if r.err != nil {
		return 0, r.err
	} else if r.change == nil {
		return 0, io.ErrClosedPipe
	}
	// What is held is joined to the start of b. The rest of b is searched where it is.
	start := r.position + int64(len(r.held))
	if early := min(len(b), m.History+2*utf8.UTFMax); len(r.held) == 0 {
		r.rewrite(b, false, false)
	} else if r.rewrite(append(r.held, b[:early]...), early < len(b), false); early < len(b) && r.err == nil {
		r.rewrite(b[early-len(r.held):], false, false)
	}
	if r.flush(); r.err != nil {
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

// rewrite puts out what is settled in b, which starts with the bytes held, and holds the rest.
// If b is cut, the write that it ends with goes on. If it is last, the stream ends with it.
func (r *rewriter) rewrite(b []byte, cut, last bool) {
	m := r.m
	if r.settled = len(b); !last {
		r.settled = m.undecided(&cursor{base: r.position}, b, r.from, m.Total)
	}
	if r.change(r, b); last {
		r.settled = len(b)
	}
	if r.done < r.settled {
		end := characterStart(b, r.done, r.settled, cut)
		r.pass(b, end)
		r.done = end
	}
	keep := min(r.done, r.settled)
	if m.Verify.Neighbours {
		keep = max(keep-m.Verify.Context, 0) // a match needs the character before it
	}
	if r.err == nil {
		r.held, r.from, r.done, r.position = append(r.held[:0], b[keep:]...), r.settled-keep, r.done-keep, r.position+int64(keep)
	}
}

// characterStart returns i, or if that lies within a character of b[from:], where that starts.
// If b is cut, that includes a character that goes on past its end.
func characterStart(b []byte, from, i int, cut bool) int {
	for at := i - 1; at >= max(from, i-utf8.UTFMax+1) && b[at] >= utf8.RuneSelf; at-- {
		if _, size := utf8.DecodeRune(b[at:]); at+size > i || cut && !utf8.FullRune(b[at:]) {
			return at
		}
	}
	return i
}

// pass puts out b from where it is done up to end, and writes the output whenever that is full.
func (r *rewriter) pass(b []byte, end int) {
	for from := r.done; r.err == nil; r.flush() {
		to := end
		if room := max(outputSize-len(r.out), 0); end-from > room {
			to = characterStart(b, from, from+room, false)
		}
		r.spans = append(r.spans, passage{r.position + int64(from), len(r.out), to - from})
		if r.out, from = append(r.out, b[from:to]...), to; to == end && len(r.out) <= outputSize && len(r.spans) < cap(r.spans)-1 {
			return
		} else if to == end {
			r.flush()
			r.spans = append(r.spans, passage{r.position + int64(end), 0, 0})
			return
		}
	}
}

// flush writes the output, unless there has been an error.
func (r *rewriter) flush() {
	if len(r.out) > 0 && r.err == nil {
		n, err := r.w.Write(r.out)
		if r.err = err; err == nil && n < len(r.out) {
			r.err = io.ErrShortWrite
		}
		for i := 0; r.err != nil && i < len(r.spans) && r.spans[i].at <= n; i++ {
			r.taken = r.spans[i].position + int64(min(n-r.spans[i].at, r.spans[i].size))
		}
	}
	r.out, r.spans = r.out[:0], r.spans[:0]
}
