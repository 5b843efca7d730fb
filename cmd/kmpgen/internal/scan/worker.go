package scan

import (
	"errors"
	"io"
	"os"
)

// A worker searches one job at a time.
type worker struct {
	*scanner
	job     *job
	buf     []byte
	hits    []hit
	out     *[]byte
	at      position // how far lines have been counted
	stopped bool
}

// bufferSize leaves room for at least as many new bytes as are carried over.
func (s *scanner) bufferSize() int {
	return s.machine.Verify.Context + s.overlap + max(s.sizes.read, s.overlap)
}

func (s *scanner) work(buf []byte, search func(*worker, *piece) error) {
	w := &worker{scanner: s, buf: buf, out: newOutput()}
	for w.job = range s.todo {
		for i := range w.job.pieces {
			if p := &w.job.pieces[i]; p.err == nil && !w.finished(p) {
				p.err = search(w, p)
			}
		}
		w.flush(w.job.pieces)
		close(w.job.results)
	}
}

// finished reports whether reading more of p would change nothing.
func (w *worker) finished(p *piece) bool {
	return w.stopped || p.isOutput || (w.Mode == Paths || w.Mode == Quiet) && p.matched.Load()
}

// skipOutput reports whether p is of the file that the scan writes. Asking costs a
// system call, so it waits until there is something to print about p.
func (w *worker) skipOutput(p *piece) bool {
	p.isOutput = w.OutFile != nil && p.path != "-" && isFile(p.path, w.OutFile)
	return p.isOutput
}

func (w *worker) flush(done []piece) {
	w.stopped = w.stopped || !send(w.scanner, w.job.results, result{w.out, done})
	w.out = newOutput()
}

func (w *worker) open(p *piece) error {
	if p.path == "-" {
		return w.read(p, w.Stdin, 0)
	}
	if w.Mode == Counts && w.skipOutput(p) {
		return nil
	}
	base := max(p.start-int64(w.machine.Verify.Context), 0)
	f, err := openPiece(p, base)
	if err != nil {
		return err
	}
	defer f.Close()
	return w.read(p, f, base)
}

// openPiece opens a regular file at an offset, or else a stream.
func openPiece(p *piece, offset int64) (io.ReadCloser, error) {
	if p.size >= 0 {
		return openRegular(p.path, offset)
	}
	return os.Open(p.path)
}

// read searches r, which is at offset base, a buffer at a time. It carries over the
// bytes at which a match may yet turn out to start, and the character before them.
func (w *worker) read(p *piece, r io.Reader, base int64) error {
	if w.machine.Verify.Anchored {
		r = io.LimitReader(r, w.machine.Verify.Reach)
	}
	w.at = position{line: 1, column: 1}
	from, n := int(p.start-base), 0
	for idle := 0; !w.finished(p); {
		room := w.buf[n:]
		wanted := p.end - base
		if wanted < int64(len(w.buf)-w.overlap) {
			room = w.buf[n : int(wanted)+w.overlap]
		}
		got, err := r.Read(room)
		if p.start == 0 && base == 0 && n < 2 {
			w.Progress.noteEncoding(w.buf[:n+got])
		}
		n += got
		if got > 0 {
			idle = 0
		} else if idle++; idle == 100 && err == nil {
			err = io.ErrNoProgress
		}

		// A short read that ends where the file should saves asking again.
		atEnd := err != nil || int64(n-w.overlap) == wanted || got < len(room) && p.size > 0 && base+int64(n) == p.size
		settled := n - w.overlap
		switch {
		case atEnd:
			settled = int(min(int64(n), wanted))
		case w.overlap > maxPromptOverlap && n < 2*w.overlap:
			continue
		case p.size < 0 && w.overlap <= maxPromptOverlap:
			// A slow stream's matches need not wait for the length of the longest pattern.
			settled = max(settled, w.machine.Settled(w.buf[:n], base))
		}
		settled = max(settled, from)
		w.search(p, excerpt{w.buf[:n], base, from, settled})
		w.Progress.Bytes.Add(int64(settled - from))
		if atEnd {
			if errors.Is(err, io.EOF) {
				return nil
			}
			return err
		}
		if p.size < 0 && len(*w.out) > 0 {
			w.flush(nil) // the next read may take a long time
		}
		done := min(max(settled-w.machine.Verify.Context, 0), n)
		base, from, n = base+int64(done), settled-done, copy(w.buf, w.buf[done:n])
	}
	return nil
}

// maxPromptOverlap is the most that is searched again after each small read.
// With longer patterns that would be quadratic, so reads are gathered first.
const maxPromptOverlap = 4 << 10
