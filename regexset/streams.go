package regexset

import "io"

// Scan reads r to its end, and calls found with what [Set.Each] would yield for all of it. The bytes of a match are
// valid only during the call. If found returns false, Scan returns nil without reading again.
//
// A match is reported once its line has come, unless an earlier match may go on past that line. If a match is still
// open after 64 MiB, Scan fails with an error that names the expression.
func (s *Set) Scan(r io.Reader, found func(at int64, match []byte, p int) bool) error {
	return s.m.Scan(r, found)
}

// NewRedactor returns a writer that passes a stream on to w as [Set.Redact] would change it, however it is cut into
// writes. The writer is not safe for concurrent use.
//
// A write that ends with a line feed is passed on in full, unless a match may go on past it. Close writes what has been
// held back, and does not close w. If a match is still open after 64 MiB, the writer fails with an error that names the
// expression, and writes nothing of what it holds. After an error from w, it writes nothing more.
func (s *Set) NewRedactor(w io.Writer, mask string) io.WriteCloser {
	return s.NewRedactorFunc(w, func(dst, _ []byte, _ []int) []byte { return append(dst, mask...) })
}

// NewRedactorFunc is like [Set.NewRedactor], and changes the stream as [Set.RedactFunc] would.
func (s *Set) NewRedactorFunc(w io.Writer, with func(dst, span []byte, patterns []int) []byte) io.WriteCloser {
	return s.m.NewRedactor(w, with)
}
