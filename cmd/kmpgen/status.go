package main

import (
	"fmt"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/kmpgen/kmpgen/cmd/kmpgen/internal/scan"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/rivo/uniseg"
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
	const maxPath = 36 // The line is to fit in 80 columns.
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stopped {
		return
	}
	mb, slowest := s.progress.Bytes.Load()/1e6, s.progress.Slowest(time.Second)
	line := fmt.Sprintf("kmpgen: scanned %d files, %d MB", s.progress.Files.Load(), mb)
	if name := []rune(quote.Line(slowest)); len(name) > maxPath {
		line += ", at ..." + string(name[len(name)-maxPath:])
	} else if slowest != "" {
		line += ", at " + string(name)
	}
	if mb > 0 || slowest != "" { // Input that is being typed is no long scan.
		width := uniseg.StringWidth(line)
		fmt.Fprintf(os.Stderr, "\r%s%*s", line, max(s.width-width, 0), "")
		s.width = max(s.width, width)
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
