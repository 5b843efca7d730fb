package main

import (
	"fmt"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/kmpgen/kmpgen/cmd/kmpgen/internal/scan"
)

// A status shows a long scan's progress on standard error, if that is a terminal.
// As a writer it is standard output, and takes its own line away first.
type status struct {
	progress scan.Progress

	mu      sync.Mutex
	width   int // of the line on show
	stopped bool
}

func startStatus(wanted bool) *status {
	s := new(status)
	if wanted && isTerminal(os.Stderr) {
		time.AfterFunc(time.Second, s.show)
	}
	return s
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

func (s *status) show() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stopped {
		return
	}
	// Input that is being typed is no long scan.
	if mb := s.progress.Bytes.Load() / 1e6; mb > 0 {
		s.width, _ = fmt.Fprintf(os.Stderr, "\rkmpgen: scanned %d files, %d MB", s.progress.Files.Load(), mb)
	}
	time.AfterFunc(time.Second/4, s.show)
}

// above calls print with the status line out of the way.
func (s *status) above(print func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.width > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", s.width, "")
		s.width = 0
	}
	print()
}

func (s *status) Write(b []byte) (n int, err error) {
	s.above(func() { n, err = os.Stdout.Write(b) })
	return n, err
}

func (s *status) stop() { s.above(func() { s.stopped = true }) }
