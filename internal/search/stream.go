package search

import "io"

// Scan reads r until no more can match, and calls found with each occurrence, ordered by end. If found returns false,
// Scan returns nil without reading again.
func (m *Machine) Scan(r io.Reader, found func(at int64, p Pattern) bool) error {
	if m.Verify.Anchored {
		// The offsets of the signatures bound how far any of them can reach.
		r = io.LimitReader(r, m.Verify.Reach)
	}
	s := stream{m: m, found: found}
	buf := make([]byte, 32<<10)
	for emptyReads := 0; emptyReads < 100; {
		n, err := r.Read(buf)
		if !s.write(buf[:n]) {
			return nil
		}
		if err == io.EOF {
			if m.Verify.Neighbours {
				s.searchAgain(true, s.recent, len(s.recent))
			}
			return nil
		}
		if err != nil {
			return err
		}
		emptyReads++
		if n > 0 {
			emptyReads = 0
		}
	}
	return io.ErrNoProgress
}

// A Writer searches the stream that is written to it.
type Writer struct{ search stream }

// NewWriter returns a writer that calls found with each occurrence, as soon as the occurrence is certain.
func (m *Machine) NewWriter(found func(at int64, p Pattern)) *Writer {
	report := func(at int64, p Pattern) bool {
		found(at, p)
		return true
	}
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
	offset  int64  // This counts the bytes that have come.
	reached int    // The bytes so far have left the automaton in this state.
	recent  []byte // A match may have begun in these last bytes.
	last    hit    // No match up to this one is reported again. Its offsets count from the end of the stream.
}

// write reports the matches that b completes. It returns whether the search is to go on.
func (s *stream) write(b []byte) bool {
	m := s.m
	if !m.Verify.Checked {
		c := cursor{open: true, state: s.reached}
		more := m.feed(&c, b, func(at int, p Pattern) bool { return s.found(s.offset+int64(at), p) })
		s.offset += int64(len(b))
		s.reached = c.state
		return more
	}
	// The matches that end early in b are found in a copy, which joins the start of b to the bytes before it.
	seen := len(s.recent)
	joined := min(len(b), m.History)
	s.recent = append(s.recent, b[:joined]...)
	if !s.searchAgain(false, s.recent, seen) {
		return false
	}
	if joined == len(b) {
		s.recent = append(s.recent[:0], s.recent[max(len(s.recent)-m.History, 0):]...)
		return true
	}
	s.recent = append(s.recent[:0], b[len(b)-m.History:]...)
	return s.searchAgain(false, b, joined)
}

// searchAgain reports the new matches in b, of which b[:seen] has been searched before. It returns whether the search
// is to go on.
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
	last := hit{s.last.start + seen, s.last.end + seen, s.last.pattern}
	m.feed(&cursor{open: true, base: base}, b, func(at int, p Pattern) bool {
		h := hit{at, at + m.Len(p), int(p)}
		if !last.before(h) {
			return true
		}
		// A word waits for the character after it, and later matches wait for the word.
		if !atEnd && m.Verify.Awaits(b[h.end:], m.entryOf(p)) {
			return false
		}
		last = h
		more = s.found(base+int64(at), p)
		return more
	})
	if decided := len(b) - m.Verify.Context; last.end <= decided {
		last = hit{decided, decided, 0}
	}
	s.last = hit{last.start - len(b), last.end - len(b), last.pattern}
	return more
}
