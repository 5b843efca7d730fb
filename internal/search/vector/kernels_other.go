//go:build !(amd64 || arm64) || !gc || purego

package vector

import "github.com/kmpgen/kmpgen/internal/search/prefilter"

// HasShortKernel says that this build has no kernel for short inputs.
const HasShortKernel = false

// ShortKernel rules out no place in this build.
func ShortKernel(b []byte, i, end int, params *uint32) int { return i }

// ProbeKernel reports that this build has no such kernel.
func ProbeKernel(q *prefilter.Queue, b []byte, i, end int, params *uint32, alone bool) bool {
	return false
}

// PairsKernel reports that this build has no such kernel.
func PairsKernel(q *prefilter.Queue, b []byte, i, end int, params *uint64) bool { return false }

// WideTeddyKernel reports that this build has no such kernel.
func WideTeddyKernel(q *prefilter.Queue, b []byte, i, end int, params *uint64) bool { return false }

// TeddyKernel reports that this build has no such kernel.
func TeddyKernel(q *prefilter.Queue, b []byte, i, end int, params *byte) bool { return false }

// ShiftOrKernel reports that this build has no such kernel.
func ShiftOrKernel(q *prefilter.Queue, b []byte, i, end int, params *uint32, table *uint64) bool {
	return false
}
