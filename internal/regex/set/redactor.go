package set

import (
	"cmp"
	"io"
)

// A Redactor passes a stream on as RedactFunc would change it.
type Redactor struct {
	stream *Stream // This is nil once the redactor is closed.
	w      io.Writer
	with   func(dst, span []byte, patterns []Pattern) []byte
	err    error // After the first error, nothing more is written.

	open     overlap
	done     int       // The held bytes before this offset have been put out, or are in the open span.
	out      []byte    // This output has not been written yet.
	passages []passage // These parts of the output are unchanged input.
	taken    int64     // After an error, w has had this much of the stream.
}

// A passage is some bytes of a stream that are passed on as they are.
type passage struct {
	position int64 // This is the offset in the stream.
	at, size int   // This is the place in the output.
}

// NewRedactor returns a redactor that writes to w.
func (m *Machine) NewRedactor(w io.Writer, with func(dst, span []byte, patterns []Pattern) []byte) *Redactor {
	return &Redactor{stream: m.newStream(ofChains), w: w, with: with}
}

// Write takes b as the next part of the stream. After an error, it returns how much of b has reached w.
func (r *Redactor) Write(b []byte) (int, error) {
	st := r.stream
	if r.err != nil || st == nil {
		return 0, cmp.Or(r.err, io.ErrClosedPipe)
	}
	start := st.Base + int64(len(st.Held))
	for rest := b; len(rest) > 0; rest = rest[min(len(rest), maxPiece):] {
		st.Add(rest[:min(len(rest), maxPiece)])
		r.putOut()
		if r.err == nil {
			r.err = st.CheckOpen()
		}
		keep := min(r.done, st.Settled)
		if len(r.open.patterns) > 0 && r.err == nil {
			keep = r.open.start
			r.err = st.checkLength(r.open.patterns[0], keep)
		}
		if r.err != nil {
			return max(int(r.taken-start), 0), r.err
		}
		shift := st.Drop(keep)
		r.done -= shift
		r.open.start -= shift
		r.open.end = max(r.open.end-shift, 0)
	}
	return len(b), nil
}

// Close writes what has been held back, and does not close w. A later Write returns io.ErrClosedPipe.
func (r *Redactor) Close() error {
	if r.stream != nil && r.err == nil {
		r.stream.Finish()
		r.putOut()
	}
	r.stream = nil
	return r.err
}

// putOut writes all that is settled.
func (r *Redactor) putOut() {
	st := r.stream
	for match, ok := st.Next(); ok; match, ok = st.Next() {
		if match.Start >= r.open.end {
			r.pass(match.Start)
		}
		r.open.add(match)
		r.done = r.open.end
	}
	if r.done <= st.Settled {
		r.pass(max(r.done, min(characterStart(st.Held, st.Settled), len(st.Held))))
	}
	if len(r.out) == 0 {
		r.passages = r.passages[:0]
		return
	}
	n, err := r.w.Write(r.out)
	if err == nil && n < len(r.out) {
		err = io.ErrShortWrite
	}
	for _, p := range r.passages {
		if p.at <= n {
			r.taken = p.position + int64(min(n-p.at, p.size))
		}
	}
	if cap(r.out) > 8*maxPiece {
		r.out = nil // A long match has ended.
	}
	r.err, r.out, r.passages = err, r.out[:0], r.passages[:0]
}

// pass puts out the open span, and then the bytes up to an offset as they are.
func (r *Redactor) pass(end int) {
	st := r.stream
	r.out = r.open.appendTo(r.out, st.Held, r.with)
	r.passages = append(r.passages, passage{st.Base + int64(r.done), len(r.out), end - r.done})
	r.out = append(r.out, st.Held[r.done:end]...)
	r.done = end
}
