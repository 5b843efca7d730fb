package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"path/filepath"
	"time"
)

// A cost is what a whole process took.
type cost struct {
	seconds float64
	cpu     float64 // the seconds of all its threads
	mib     float64 // its peak memory, or that of its largest child
	lines   int     // in its output
}

// lineCounter counts the lines written to it.
type lineCounter int

func (n *lineCounter) Write(b []byte) (int, error) {
	*n += lineCounter(bytes.Count(b, []byte("\n")))
	return len(b), nil
}

// timed runs a program in dir. Finding no match, status 1, is not an error.
func timed(dir, name string, args ...string) (cost, error) {
	var lines lineCounter
	var stderr bytes.Buffer
	// Linux counts a child's peak memory from ours at the time it starts.
	forgetPeak()
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &lines, &stderr
	start := time.Now()
	err := cmd.Run()
	elapsed := time.Since(start)
	if err != nil && (cmd.ProcessState.ExitCode() != 1 || stderr.Len() > 0 &&
		!bytes.Contains(stderr.Bytes(), []byte("warning:")) && !bytes.Contains(stderr.Bytes(), []byte(" undecided "))) {
		return cost{}, fmt.Errorf("%s: %w: %s", filepath.Base(name), err, &stderr)
	}
	return cost{elapsed.Seconds(), (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(),
		peakMiB(cmd.ProcessState), int(lines)}, nil
}
