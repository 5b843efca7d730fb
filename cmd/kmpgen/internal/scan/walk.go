package scan

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"sync/atomic"
)

// A file is something to search.
type file struct {
	path    string
	size    int64 // what it claims to have, 0 if that is not known, or -1 for a stream
	matched atomic.Bool
}

// A piece is the matches of a file that start from start up to end.
type piece struct {
	*file
	start, end int64
	last       bool

	isOutput bool // it turned out to be the file that the scan writes
	count    int64
	err      error
}

// A walker turns paths into jobs.
type walker struct {
	*scanner
	pieces  []piece // of the next job
	weight  int64
	small   int // the files seen since a large one
	stopped bool
}

func (s *scanner) walk(paths []string) {
	defer close(s.ordered)
	defer close(s.todo)
	w := walker{scanner: s}
	readStdin := false
	for _, path := range paths {
		if path != "-" {
			w.visit(path)
		} else if w.isOutput(w.InFile) {
			w.fail(path, errors.New("standard input is also the output, so it is not searched"))
		} else if !readStdin {
			readStdin = true
			w.addFile(path, -1)
		}
	}
	w.flush()
}

// visit takes a path that was named outright.
func (w *walker) visit(path string) {
	switch info, err := os.Stat(path); {
	case err != nil:
		w.fail(path, err)
	case info.IsDir():
		w.visitDir(path, "")
	case !info.Mode().IsRegular():
		w.addFile(path, -1)
	case w.isOutput(info):
		w.fail(path, fmt.Errorf("%s is also the output, so it is not searched", path))
	default:
		w.addFile(path, info.Size())
	}
}

func (w *walker) isOutput(info fs.FileInfo) bool {
	return w.OutFile != nil && info != nil && os.SameFile(info, w.OutFile)
}

func (w *walker) fail(path string, err error) {
	w.add(piece{file: &file{path: path}, last: true, err: err}, 0)
}

// visitDir goes through a folder in order of name, and leaves out all but folders
// and regular files. Below is its path from the folder that was named, with slashes.
func (w *walker) visitDir(path, below string) {
	entries, err := readDir(path)
	if err != nil {
		w.fail(path, err)
	}
	if !os.IsPathSeparator(path[len(path)-1]) {
		path += string(os.PathSeparator)
	}
	for _, entry := range entries {
		if w.stopped {
			return
		} else if w.excluded.match(below+entry.Name(), entry.IsDir()) {
			continue
		} else if entry.IsDir() {
			w.visitDir(path+entry.Name(), below+entry.Name()+"/")
		} else if entry.Type().IsRegular() {
			w.addFile(path+entry.Name(), w.size(entry))
		} else {
			w.Progress.Irregular.Add(1)
		}
	}
}

// size returns the size of a file, or 0 to leave it to one worker. Asking costs a
// system call for each file and only helps to share out large files, so
// after a long run of small ones it is asked of only a few.
func (w *walker) size(entry fs.DirEntry) int64 {
	const run, every = 64, 16
	if w.small++; w.small > run && w.small%every != 0 && w.MaxSize == 0 {
		return 0
	}
	info, err := entry.Info()
	if err != nil {
		return 0 // opening it will say what is wrong
	}
	if info.Size() > w.sizes.job {
		w.small = 0
	}
	return info.Size()
}

// addFile cuts a file into pieces. The last one runs to wherever the file really
// ends, since its size may be wrong or out of date.
func (w *walker) addFile(path string, size int64) {
	if w.MaxSize > 0 && size > w.MaxSize {
		w.Progress.TooLarge.Add(1)
		return
	}
	f := &file{path: path, size: size}
	step := max(w.sizes.job, 4*int64(w.overlap))
	start, weight := int64(0), size
	for ; weight > step && !w.whole && !w.stopped &&
		!(w.Mode == Paths && f.matched.Load()); start, weight = start+step, weight-step {
		w.add(piece{file: f, start: start, end: start + step}, step)
	}
	if size < 0 {
		w.flush() // a stream may keep its job waiting, so it gets its own
		weight = step
	}
	w.add(piece{file: f, start: start, end: math.MaxInt64, last: true}, weight)
}

func (w *walker) add(p piece, weight int64) {
	w.pieces, w.weight = append(w.pieces, p), w.weight+weight
	if w.weight >= w.sizes.job || len(w.pieces) == maxJobFiles {
		w.flush()
	}
}

func (w *walker) flush() {
	if len(w.pieces) > 0 && !w.stopped {
		j := &job{w.pieces, make(chan result, w.queue)}
		w.stopped = !send(w.scanner, w.ordered, j) || !send(w.scanner, w.todo, j)
	}
	w.pieces, w.weight = nil, 0
}
