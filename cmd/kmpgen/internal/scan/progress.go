package scan

import (
	"bytes"
	"sync"
	"sync/atomic"
	"time"
)

// Progress counts what has been searched, and what has been skipped.
type Progress struct {
	Files, Bytes atomic.Int64
	Irregular    atomic.Int64 // This counts the entries of folders that were neither folders nor regular files.
	TooLarge     atomic.Int64 // This counts the files that were larger than Options.MaxSize.
	UTF16        atomic.Int64 // This many files started with a byte-order mark of UTF-16.

	mutex   sync.Mutex
	running map[*worker]runningFile
}

type runningFile struct {
	path  string
	since time.Time
}

// start notes that a worker has all the bytes of a file, and starts to search them.
func (p *Progress) start(w *worker, path string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.running == nil {
		p.running = map[*worker]runningFile{}
	}
	p.running[w] = runningFile{path, time.Now()}
}

func (p *Progress) finish(w *worker) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	delete(p.running, w)
}

// Slowest returns the file that has been running longest, if that is more than some time, and otherwise "".
func (p *Progress) Slowest(atLeast time.Duration) (path string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, f := range p.running {
		if running := time.Since(f.since); running > atLeast {
			path, atLeast = f.path, running
		}
	}
	return path
}

// noteEncoding counts a file that starts with some bytes, if those say that it is UTF-16.
func (p *Progress) noteEncoding(start []byte) {
	if bytes.HasPrefix(start, []byte("\xFF\xFE")) || bytes.HasPrefix(start, []byte("\xFE\xFF")) {
		p.UTF16.Add(1)
	}
}
