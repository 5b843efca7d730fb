package search

import "io"

// A Redactor is the writer of [Machine.NewRedactorFunc], with a machine that can be changed. It is
// for run time only.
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

// Use has m search what is held back, and the rest of the stream. The span that is under way goes on
// with m's numbers for its patterns, or ends here if m finds none in it.
func (r *Redactor) Use(m *Machine) {
	s := &r.spanner
	n := len(s.gathered)
	if patterns := m.addPatterns(nil, s.gathered, r.position+int64(r.done-n), 0, n, n); patterns != nil {
		s.occurring = patterns
	} else {
		s.handOver(r.rewriter)
	}
	r.m = m
}
