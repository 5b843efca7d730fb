//go:build !(amd64 || arm64) || !gc || purego

package vector

import "github.com/kmpgen/kmpgen/internal/batch"

// HasShortKernel says that this build has no kernel for short inputs.
const HasShortKernel = false

// ShortKernel rules out no place in this build.
func ShortKernel(b []byte, i, end int, params *uint32) int { return i }

// ProbeKernel reports that this build has no such kernel.
func ProbeKernel(q *batch.Queue, b []byte, i, end int, params *uint32, alone bool) bool {
	return declined(q)
}

// PairsKernel reports that this build has no such kernel.
func PairsKernel(q *batch.Queue, b []byte, i, end int, params *uint64) bool { return declined(q) }

// TeddyKernel reports that this build has no such kernel.
func TeddyKernel(q *batch.Queue, b []byte, i, end int, params *byte) bool { return declined(q) }

// ShiftOrKernel reports that this build has no such kernel.
func ShiftOrKernel(q *batch.Queue, b []byte, i, end int, params *uint32, table *uint64) bool {
	return declined(q)
}

// declined returns false. It names what only kernels may use, lest a linter find that unused in this build.
func declined(q *batch.Queue) bool {
	_, _, _ = q.Want, q.FirstBlock, q.Filled
	return false
}
