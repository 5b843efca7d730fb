// Package scan searches files, folders and streams on all cores, and reports in
// an order that does not depend on timing.
//
// One goroutine walks the paths and cuts the files into jobs. Workers take the
// jobs in order, and each passes its output through the job's own short queue.
// The caller's goroutine drains those queues in order. A worker that gets too far
// ahead waits, so memory is bounded however large the input or the output is.
package scan

import (
	"cmp"
	"context"
	"io"
	"io/fs"
	"runtime"

	"github.com/kmpgen/kmpgen/internal/search"
)

// A Mode says what to print.
type Mode int

// The modes.
const (
	Matches Mode = iota // every match
	Counts              // each file, with its number of matches
	Paths               // each file that has a match
	Quiet               // nothing; the scan ends at the first match
)

// Options configure a scan.
type Options struct {
	Mode    Mode
	JSON    bool
	Lines   bool      // give a match's line and column
	Strings bool      // give the bytes of a match
	Stdin   io.Reader // what the path "-" reads
	Out     io.Writer

	// Context, if not nil, ends the scan early.
	Context context.Context

	// MaxSize, if not 0, is the size of the largest file that is searched.
	MaxSize int64

	// Exclude has globs as in a .gitignore file, for what to skip below a folder.
	Exclude []string

	// OutFile, if not nil, is the file that Out writes. It is not searched, since
	// that might never end. InFile is likewise the file that Stdin reads.
	OutFile, InFile fs.FileInfo

	// Failed is called for each path that cannot be read, on the caller's goroutine.
	Failed func(error)

	// Progress is updated as the scan goes on.
	Progress *Progress

	sizes sizes // tests make these small
}

// sizes are the units of work.
type sizes struct {
	job    int64 // the bytes in a job; a larger file is cut into several
	read   int   // the bytes read at once: few enough to stay in the L2 cache
	hits   int   // the matches sorted at once
	output int   // the bytes of output passed on at once
}

var defaultSizes = sizes{job: 2 << 20, read: 128 << 10, hits: 16 << 10, output: 32 << 10}

// The bounds on memory, whatever the number of cores.
const (
	maxWorkerMemory = 24 << 20 // for all workers' buffers
	maxQueuedOutput = 8 << 20
	maxJobFiles     = 64
)

// A scanner is the shared state of one scan.
type scanner struct {
	Options
	format
	machine  *search.Machine
	excluded globs
	whole    bool // files are not cut into pieces
	overlap  int  // how far past the place where a match starts the bytes that decide it can lie

	ordered chan *job // jobs in the order of their output
	todo    chan *job
	stop    chan struct{} // closed when nobody wants more results
	found   chan struct{} // in Quiet mode, signals a match
	queue   int           // the length of each job's queue
}

// A job is a run of pieces for one worker.
type job struct {
	pieces  []piece
	results chan result
}

// A result is some output, and the pieces that have been finished with it.
type result struct {
	out  *[]byte
	done []piece
}

// Run searches the paths, and reports whether anything matched. Its error is that
// of the options or of writing.
func Run(m *search.Machine, paths []string, opts Options) (matched bool, err error) {
	s, err := newScanner(opts)
	if err != nil {
		return false, err
	}
	s.machine, s.overlap = m, m.Longest-1+m.Verify.Context
	s.whole = s.Lines || m.Verify.Anchored // lines are counted from the start, and offsets end early
	if opts.Mode == Matches {
		s.describe(m.Total, m.NameOf)
	}
	return s.run(paths, s.bufferSize(), (*worker).open)
}

func newScanner(opts Options) (*scanner, error) {
	excluded, err := parseGlobs(opts.Exclude)
	opts.Lines = opts.Lines && opts.Mode == Matches
	opts.sizes, opts.Progress = cmp.Or(opts.sizes, defaultSizes), cmp.Or(opts.Progress, new(Progress))
	return &scanner{Options: opts, format: format{json: opts.JSON}, excluded: excluded}, err
}

// run has workers, each with a buffer of some size, call search with each piece of the paths.
func (s *scanner) run(paths []string, bufferSize int, search func(*worker, *piece) error) (matched bool, err error) {
	// Output is passed on in whole lines, and a pattern's name may be very long.
	output := defaultSizes.output + s.longest
	perWorker := bufferSize + 8*s.sizes.hits + 4*output
	workers := max(1, min(runtime.GOMAXPROCS(0), maxWorkerMemory/perWorker, maxWorkers()))
	ahead := 4 * workers
	s.ordered, s.todo = make(chan *job, ahead), make(chan *job, ahead)
	s.stop, s.found = make(chan struct{}), make(chan struct{}, 1)
	s.queue = max(1, maxQueuedOutput/(ahead*output))
	defer close(s.stop)
	if s.Context == nil {
		s.Context = context.Background()
	}
	var cancel func()
	s.Context, cancel = context.WithCancel(s.Context)
	defer cancel()

	go s.walk(paths)
	for range workers {
		go s.work(make([]byte, bufferSize), search)
	}
	return s.collect()
}

// collect writes the results in order.
func (s *scanner) collect() (matched bool, err error) {
	var count int64 // of the file in hand
	var failure error
	for j := s.nextJob(); j != nil; j = s.nextJob() {
		for {
			var r result
			select {
			case r = <-j.results:
			case <-s.found:
				return true, nil
			case <-s.Context.Done():
				return matched, nil
			}
			if r.out == nil {
				break
			}
			for _, p := range r.done {
				count, failure, matched = count+p.count, cmp.Or(failure, p.err), matched || p.count > 0
				if !p.last {
					continue
				}
				if failure != nil {
					s.Failed(failure)
				} else if s.Mode == Counts && !p.isOutput || s.Mode == Paths && count > 0 {
					*r.out = s.appendFile(*r.out, p.path, count, s.Mode == Counts)
				}
				s.Progress.Files.Add(1)
				count, failure = 0, nil
			}
			if len(*r.out) > 0 {
				if _, err := s.Out.Write(*r.out); err != nil {
					return matched, err
				}
			}
			recycle(r.out)
		}
	}
	return matched, nil
}

// nextJob returns the job whose output comes next, or nil if the scan is over.
func (s *scanner) nextJob() *job {
	select {
	case j := <-s.ordered:
		return j
	case <-s.Context.Done():
		return nil
	}
}

// send reports false if the scan has been stopped.
func send[T any](s *scanner, to chan<- T, v T) bool {
	select {
	case to <- v:
		return true
	case <-s.stop:
		return false
	}
}
