package search

import "io"

// Scan reads r to its end and calls found with each occurrence, ordered by end. If found
// returns false, Scan returns nil without reading again.
func (m *Machine) Scan(r io.Reader, found func(at int64, p Pattern) bool) error {
	if m.Verify.Anchored {
		r = io.LimitReader(r, m.Verify.Reach)
	}
	s, buf := stream{m: m, found: found}, make([]byte, 32<<10)
	for emptyReads := 0; emptyReads < 100; {
		n, err := r.Read(buf)
		if !s.write(buf[:n]) || !m.Verify.Neighbours && err == io.EOF {
			return nil
		} else if m.Verify.Neighbours && err == io.EOF {
			s.searchAgain(true, s.recent, len(s.recent))
			return nil
		} else if err != nil {
			return err
		} else if emptyReads++; n > 0 {
			emptyReads = 0
		}
	}
	return io.ErrNoProgress
}

// A Writer searches the stream that is written to it.
type Writer struct{ search stream }

// NewWriter returns a writer that calls found with each occurrence, as soon as it is certain.
func (m *Machine) NewWriter(found func(at int64, p Pattern)) *Writer {
	report := func(at int64, p Pattern) bool { found(at, p); return true }
	return &Writer{stream{m: m, found: report, recent: make([]byte, 0, 2*m.History)}}
}

// Write searches b as the next part of the stream. It returns len(b) and nil.
func (w *Writer) Write(b []byte) (int, error) {
	w.search.write(b)
	return len(b), nil
}

// Reset starts a new stream, at offset 0.
func (w *Writer) Reset() {
	w.search = stream{m: w.search.m, found: w.search.found, recent: w.search.recent[:0]}
}

// Close ends the stream, and reports the words that end with it. The writer then starts a
// new stream. It returns nil.
func (w *Writer) Close() error {
	m := w.search.m
	if m.Verify.Neighbours {
		w.search.searchAgain(true, w.search.recent, len(w.search.recent))
	}
	w.Reset()
	return nil
}

// A stream is a search of input that comes in pieces.
type stream struct {
	m       *Machine
	found   func(int64, Pattern) bool
	offset  int64  // how much has come
	reached int    // where that has left the automaton
	recent  []byte // its last bytes, in which a match may have begun
	last    hit    // counted from its end, the last match that needs no reporting again
}

// write reports the matches that b completes, and whether to go on.
func (s *stream) write(b []byte) bool {
	m := s.m
	if !m.Verify.Checked {
		c := cursor{open: true, state: s.reached}
		more := m.feed(&c, b, func(at int, p Pattern) bool { return s.found(s.offset+int64(at), p) })
		s.offset, s.reached = s.offset+int64(len(b)), c.state
		return more
	}
	// A match that ends early in b is looked for where b joins the bytes before it.
	seen, early := len(s.recent), min(len(b), m.History)
	s.recent = append(s.recent, b[:early]...)
	if !s.searchAgain(false, s.recent, seen) {
		return false
	} else if early == len(b) {
		s.recent = append(s.recent[:0], s.recent[max(len(s.recent)-m.History, 0):]...)
		return true
	}
	s.recent = append(s.recent[:0], b[len(b)-m.History:]...)
	return s.searchAgain(false, b, early)
}

// searchAgain reports the new matches in b, whose first seen bytes have been searched before,
// and whether to go on.
func (s *stream) searchAgain(atEnd bool, b []byte, seen int) bool {
	m := s.m
	base := s.offset - int64(seen)
	s.offset = base + int64(len(b))
	if !m.Verify.Neighbours {
		return m.feed(&cursor{open: true, base: base}, b, func(at int, p Pattern) bool {
			return at+m.Len(p) <= seen || s.found(base+int64(at), p)
		})
	}
	more := true
	s.last.start, s.last.end = s.last.start+seen, s.last.end+seen
	m.feed(&cursor{open: true, base: base}, b, func(at int, p Pattern) bool {
		h := hit{at, at + m.Len(p), int(p)}
		if !s.last.before(h) {
			return true
		}
		// A word waits for the character after it, and later matches wait for the word.
		if !atEnd && m.Verify.Awaits(b[h.end:], m.entryOf(p)) {
			return false
		}
		s.last, more = h, s.found(base+int64(at), p)
		return more
	})
	if decided := len(b) - m.Verify.Context; s.last.end <= decided {
		s.last = hit{decided, decided, 0}
	}
	s.last.start, s.last.end = s.last.start-len(b), s.last.end-len(b)
	return more
}
