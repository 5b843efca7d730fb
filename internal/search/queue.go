package search

import "github.com/kmpgen/kmpgen/internal/batch"

// noKernel is the count from a kernel that this CPU cannot run, or not on this input.
const noKernel = -1

// filledBy notes what a kernel has done, and reports whether it has run.
func filledBy(q *batch.Queue, count, scanned int) bool {
	if count != noKernel {
		q.Filled(count, scanned)
	}
	return count != noKernel
}
