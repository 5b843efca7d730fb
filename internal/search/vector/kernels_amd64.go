//go:build gc && !purego

package vector

import "github.com/kmpgen/kmpgen/internal/search/prefilter"

// HasShortKernel says that the kernel for short inputs can run. It needs only SSE2, which every amd64 CPU has.
const HasShortKernel = true

// ShortKernel returns the first offset from i on that has two rare bytes of the key, or at least end.
// There are at least 16 bytes in b.
func ShortKernel(b []byte, i, end int, params *uint32) int { return shortSSE2(b, i, end, params) }

// ProbeKernel queues candidates from i up to end, and reports whether it could run.
// Testing the first byte alone is faster only while that seldom passes, so one in 32 of its
// false positives is queued too.
func ProbeKernel(q *prefilter.Queue, b []byte, i, end int, params *uint32, alone bool) bool {
	if end < 128 || level() < levelAVX2 {
		return false
	}
	q.Filled(probeAVX2(b, min(i, end-128), end, params, q.FirstBlock(), q.Want(end-i), alone))
	return true
}

// PairsKernel queues candidates from i up to end, and reports whether it could run.
func PairsKernel(q *prefilter.Queue, b []byte, i, end int, params *uint64) bool {
	if level() < levelAVX512 {
		return false
	}
	want := min(q.Want(end-i), 5) // The kernel may find up to three more blocks at once.
	q.Filled(pairsAVX512(b, i, end, params, q.FirstBlock(), want))
	return true
}

// WideTeddyKernel queues candidates from i up to end, and reports whether it could run.
func WideTeddyKernel(q *prefilter.Queue, b []byte, i, end int, params *uint64) bool {
	if level() < levelAVX512 {
		return false
	}
	q.Filled(teddyAVX512(b, i, end, params, q.FirstBlock(), q.Want(end-i)))
	return true
}

// TeddyKernel queues candidates from i up to end, and reports whether it could run.
func TeddyKernel(q *prefilter.Queue, b []byte, i, end int, params *byte) bool {
	if end < 64 || level() < levelAVX2 {
		return false
	}
	q.Filled(teddyAVX2(b, min(i, end-64), end, params, q.FirstBlock(), q.Want(end-i)))
	return true
}

// ShiftOrKernel queues candidates from i up to end, and reports whether it could run.
func ShiftOrKernel(q *prefilter.Queue, b []byte, i, end int, params *uint32, table *uint64) bool {
	if level() < levelAVX2 {
		return false
	}
	q.Filled(shiftOrAVX2(b, i, end, params, q.FirstBlock(), q.Want(end-i), table))
	return true
}

//go:noescape
func probeAVX2(b []byte, i, end int, params *uint32, out *prefilter.Block, want int, alone bool) (count, scanned int)

//go:noescape
func shortSSE2(b []byte, i, end int, params *uint32) int

//go:noescape
func teddyAVX2(b []byte, i, end int, params *byte, out *prefilter.Block, want int) (count, scanned int)

//go:noescape
func teddyAVX512(b []byte, i, end int, params *uint64, out *prefilter.Block, want int) (count, scanned int)

//go:noescape
func pairsAVX512(b []byte, i, end int, params *uint64, out *prefilter.Block, want int) (count, scanned int)

//go:noescape
func shiftOrAVX2(b []byte, i, end int, params *uint32, out *prefilter.Block, want int,
	table *uint64) (count, scanned int)
