//go:build gc && !purego

package vector

import "github.com/kmpgen/kmpgen/internal/search/prefilter"

// HasShortKernel says that the kernel for short inputs can run. Every arm64 CPU has NEON.
const HasShortKernel = true

// ShortKernel returns the first offset from i on that has two rare bytes of the key, or at least end.
// There are at least 16 bytes in b.
func ShortKernel(b []byte, i, end int, params *uint32) int { return shortNEON(b, i, end, params) }

// ProbeKernel queues candidates from i up to end, and reports whether it could run.
// It always tests the first byte alone.
func ProbeKernel(q *prefilter.Queue, b []byte, i, end int, params *uint32, alone bool) bool {
	if end < 64 {
		return false
	}
	q.Filled(probeNEON(b, min(i, end-64), end, params, q.FirstBlock(), q.Want(end-i)))
	return true
}

// PairsKernel reports that arm64 has no such kernel.
func PairsKernel(q *prefilter.Queue, b []byte, i, end int, params *uint64) bool { return false }

// WideTeddyKernel reports that arm64 has no such kernel.
func WideTeddyKernel(q *prefilter.Queue, b []byte, i, end int, params *uint64) bool { return false }

// TeddyKernel queues candidates from i up to end, and reports whether it could run.
func TeddyKernel(q *prefilter.Queue, b []byte, i, end int, params *byte) bool {
	if end < 64 {
		return false
	}
	q.Filled(teddyNEON(b, min(i, end-64), end, params, q.FirstBlock(), q.Want(end-i)))
	return true
}

// ShiftOrKernel queues candidates from i up to end, and reports whether it could run.
func ShiftOrKernel(q *prefilter.Queue, b []byte, i, end int, params *uint32, table *uint64) bool {
	end = min(end, len(b)-14)
	if end-i < 21 {
		return false
	}
	q.Filled(shiftOrNEON(b, i, end+7, params, q.FirstBlock(), q.Want(end-i), table))
	return true
}

//go:noescape
func probeNEON(b []byte, i, end int, params *uint32, out *prefilter.Block, want int) (count, scanned int)

//go:noescape
func shortNEON(b []byte, i, end int, params *uint32) int

//go:noescape
func teddyNEON(b []byte, i, end int, params *byte, out *prefilter.Block, want int) (count, scanned int)

//go:noescape
func shiftOrNEON(b []byte, i, end int, params *uint32, out *prefilter.Block, want int,
	table *uint64) (count, scanned int)
