package search

import "io"

// A Redactor is the writer of [Machine.NewRedactorFunc], with a machine that can be replaced. Generated matchers do
// not have this type.
type Redactor struct {
	*rewriter
	spanner spanner
}

// NewSwitchable returns a Redactor.
func (m *Machine) NewSwitchable(w io.Writer, with func(dst, span []byte, patterns []Pattern) []byte) *Redactor {
	r := &Redactor{spanner: spanner{with: with}}
	r.rewriter = m.newRewriter(w, r.spanner.changeSpans)
	return r
}

// Use makes m search the bytes that are held back, and the rest of the stream. If a span is under way and m finds
// patterns in it, the span goes on with the numbers that m has for them. Otherwise the span ends here.
func (r *Redactor) Use(m *Machine) {
	s := &r.spanner
	n := len(s.gathered)
	base := r.position + int64(r.done-n)
	if patterns := m.addPatterns(nil, s.gathered, base, 0, n, n); patterns != nil {
		s.occurring = patterns
	} else {
		s.handOver(r.rewriter)
	}
	r.m = m
}

// Flush writes what has been held back, as if the stream had ended. After Close it returns io.ErrClosedPipe.
func (r *Redactor) Flush() error {
	if r.err != nil {
		return r.err
	}
	if r.change == nil {
		return io.ErrClosedPipe
	}
	r.rewrite(r.held, false, true)
	r.flush()
	return r.err
}
