package main

import (
	"os"
	"runtime/debug"
	"syscall"
)

// forgetPeak lowers this process's peak memory to what it needs now.
func forgetPeak() {
	debug.FreeOSMemory()
	os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) // at worst, children seem larger
}

func peakMiB(state *os.ProcessState) float64 {
	return float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024
}
