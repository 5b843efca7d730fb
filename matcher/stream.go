package matcher

import (
	"io"

	"github.com/kmpgen/kmpgen/internal/search"
)

// Scan reads r and calls found with what [Matcher.Overlapping] would yield. It reads to the end,
// or if every signature has an offset, only as far as they reach. If found returns false, Scan
// returns nil without reading again.
func (m *Matcher) Scan(r io.Reader, found func(at int64, p int) bool) error {
	return m.machine().Scan(r, found)
}

// Split is a split function for a [bufio.Scanner]. The tokens are what lies between the matches
// of [Matcher.All], and an empty last one is dropped. It returns an error if the matcher is
// for whole words, or some signature has fullword or at.
func (m *Matcher) Split(data []byte, atEOF bool) (advance int, token []byte, err error) {
	if m.machine().Verify.Conditions {
		return 0, nil, search.SplitError(terms.WholeWords)
	}
	return m.machine().Split(data, atEOF)
}

// A Writer searches the stream that is written to it. One goroutine may use it at a time.
// The zero Writer finds nothing.
type Writer struct{ w *search.Writer }

func (w *Writer) writer() *search.Writer {
	if w.w == nil {
		w.w = emptyMachine().NewWriter(func(int64, int) {})
	}
	return w.w
}

// NewWriter returns a writer that calls found with each occurrence, as soon as it is certain.
func (m *Matcher) NewWriter(found func(at int64, p int)) *Writer {
	return &Writer{m.machine().NewWriter(found)}
}

// Write searches b as the next part of the stream. It returns len(b) and nil.
func (w *Writer) Write(b []byte) (int, error) { return w.writer().Write(b) }

// Reset starts a new stream, at offset 0.
func (w *Writer) Reset() { w.writer().Reset() }

// Close ends the stream, and reports the whole words that end with it. The writer then starts a
// new stream. It returns nil.
func (w *Writer) Close() error { return w.writer().Close() }
