package matcher

import (
	"io"
	"sync/atomic"

	"github.com/kmpgen/kmpgen/internal/search"
)

// RedactFunc is like [Matcher.Redact], but for each span that would get a mask it calls with, which
// appends what is to stand in its place. The patterns are those that occur in the span, each
// once and ascending. The function must neither change nor keep the span or the patterns.
func (m *Matcher) RedactFunc(dst, b []byte, with func(dst, span []byte, patterns []int) []byte) []byte {
	return m.machine().RedactFunc(dst, b, with)
}

// NewRedactorFunc is [Matcher.RedactFunc] for a stream, which it passes on to w. So that memory
// stays bounded, a span of more than 64 KiB may be handed over in pieces.
func (m *Matcher) NewRedactorFunc(w io.Writer, with func(dst, span []byte, patterns []int) []byte) *Redactor {
	return &Redactor{r: m.machine().NewSwitchable(w, with)}
}

// A Redactor masks the stream that is written to it, and can learn new secrets meanwhile. Get one from
// [Matcher.NewRedactorFunc]. One goroutine at a time may call Write, Flush or Close, and any may call Use.
type Redactor struct {
	r    *search.Redactor
	next atomic.Pointer[search.Machine] // what Use has been given since the last write
}

// Use switches to the matcher m at the next call of Write, Flush or Close. The bytes that are held back are searched
// again with m, so a secret that both matchers know cannot leak.
//
// After the switch, the function that masks a span gets the pattern numbers of m. There is one exception. If a span has
// already begun and m finds nothing in it, that span ends at the switch, and keeps the numbers of the old matcher.
func (r *Redactor) Use(m *Matcher) { r.next.Store(m.machine()) }

func (r *Redactor) current() *search.Redactor {
	if m := r.next.Swap(nil); m != nil {
		r.r.Use(m)
	}
	return r.r
}

// Write takes b as the next part of the stream. It holds back only what may yet be part of a span.
func (r *Redactor) Write(b []byte) (int, error) { return r.current().Write(b) }

// Flush writes what has been held back, as if the stream had ended. The stream then goes on. Use it to show a prompt.
// A secret that spans the call is not found, so it can leak.
func (r *Redactor) Flush() error { return r.current().Flush() }

// Close writes what has been held back. It does not close the underlying writer.
func (r *Redactor) Close() error { return r.current().Close() }
