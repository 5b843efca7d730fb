package scan

import (
	"errors"
	"io"
	"os"
	"slices"

	"github.com/kmpgen/kmpgen/internal/search"
)

// A worker searches one job at a time.
type worker struct {
	*scanner
	job     *job
	buf     []byte
	hits    []hit
	out     *[]byte
	stopped bool
}

// A hit is a match in a buffer: its start above its pattern, so that hits sort in
// the order of the output.
type hit uint64

const patternBits = 20 // enough for automaton.MaxPatterns

func (h hit) start() int   { return int(h >> patternBits) }
func (h hit) pattern() int { return int(h & (1<<patternBits - 1)) }

// bufferSize leaves room for at least as many new bytes as are carried over.
func (s *scanner) bufferSize() int { return s.overlap + max(s.sizes.read, s.overlap) }

func (s *scanner) work() {
	w := worker{scanner: s, buf: make([]byte, s.bufferSize()), out: newOutput()}
	for w.job = range s.todo {
		for i := range w.job.pieces {
			if p := &w.job.pieces[i]; p.err == nil && !w.finished(p) {
				p.err = w.open(p)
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
		return w.read(p, w.Stdin)
	}
	if w.Mode == Counts && w.skipOutput(p) {
		return nil
	}
	var f io.ReadCloser
	var err error
	if p.size >= 0 {
		f, err = openRegular(p.path, p.start)
	} else {
		f, err = os.Open(p.path)
	}
	if err != nil {
		return err
	}
	defer f.Close()
	return w.read(p, f)
}

// read searches r a buffer at a time. It carries over the bytes at which a match
// may yet turn out to start.
func (w *worker) read(p *piece, r io.Reader) error {
	base, n := p.start, 0
	for idle := 0; !w.finished(p); {
		room := w.buf[n:]
		wanted := p.end - base
		if wanted < int64(len(w.buf)-w.overlap) {
			room = w.buf[n : int(wanted)+w.overlap]
		}
		got, err := r.Read(room)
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
		case p.size < 0:
			settled = max(settled, w.settledInStream(w.buf[:n]))
		}
		w.search(p, base, w.buf[:n], settled)
		w.Progress.Bytes.Add(int64(max(settled, 0)))
		if atEnd {
			if errors.Is(err, io.EOF) {
				return nil
			}
			return err
		}
		if p.size < 0 && len(*w.out) > 0 {
			w.flush(nil) // the next read may take a long time
		}
		if settled > 0 {
			base, n = base+int64(settled), copy(w.buf, w.buf[settled:n])
		}
	}
	return nil
}

// maxPromptOverlap is the most that is searched again after each small read.
// With longer patterns that would be quadratic, so reads are gathered first.
const maxPromptOverlap = 4 << 10

// settledInStream returns how much of b can start no further match, so that a slow
// stream's matches need not wait for the length of the longest pattern.
func (w *worker) settledInStream(b []byte) int {
	if w.machine.Masked || w.overlap > maxPromptOverlap {
		return 0
	}
	s := 0
	for _, c := range b[max(len(b)-w.overlap, 0):] {
		s = w.automaton.Step(s, c)
	}
	return len(b) - w.automaton.Depth(s)
}

// search deals with the matches that start in b[:settled]. The file has b at base.
func (w *worker) search(p *piece, base int64, b []byte, settled int) {
	switch w.Mode {
	case Paths, Quiet:
		if w.machine.Contains(b) && !w.skipOutput(p) {
			p.count = 1
			if p.matched.Store(true); w.Mode == Quiet {
				send(w.scanner, w.found, struct{}{})
			}
		}
	case Counts:
		w.machine.Overlapping(b, func(at int, _ search.Pattern) bool {
			if at < settled {
				p.count++
			}
			return true
		})
	case Matches:
		for from := 0; from < settled && !w.stopped; {
			covered := w.gather(b[from:], settled-from)
			w.print(p, base+int64(from))
			from += covered
		}
	}
}

// gather sets w.hits to the matches that start in b[:covered], in order. It covers
// up to limit, or less if there are too many matches to hold.
func (w *worker) gather(b []byte, limit int) (covered int) {
	w.hits = w.hits[:0]
	room := w.sizes.hits
	w.machine.Overlapping(b, func(at int, p search.Pattern) bool {
		if at >= limit {
			return at+int(w.machine.Lengths[p]) <= limit+w.overlap
		}
		if w.hits = append(w.hits, hit(at)<<patternBits|hit(p)); len(w.hits) >= room {
			// Keep the earlier half, and at least everything at the first place.
			slices.Sort(w.hits)
			limit = max(w.hits[len(w.hits)/2].start(), w.hits[0].start()+1)
			keep, _ := slices.BinarySearch(w.hits, hit(limit)<<patternBits)
			w.hits, room = w.hits[:keep], max(room, 2*keep)
		}
		return true
	})
	slices.Sort(w.hits)
	return limit
}

func (w *worker) print(p *piece, base int64) {
	if len(w.hits) == 0 {
		return
	}
	if p.count == 0 && w.skipOutput(p) {
		return
	}
	p.count += int64(len(w.hits))
	path := w.quote(p.path)
	for _, h := range w.hits {
		if *w.out = w.appendMatch(*w.out, path, base+int64(h.start()), h.pattern()); len(*w.out) >= w.sizes.output {
			w.flush(nil)
		}
	}
}
