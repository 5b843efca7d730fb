package teddy

import (
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
	"github.com/kmpgen/kmpgen/internal/search/vector"
)

// Fill queues candidates from i up to end, by the algorithm called Teddy. The keys are in eight buckets, and the
// kernel looks up which buckets accept each of six nibbles, at many offsets at once.
func (f *Filter) Fill(q *prefilter.Queue, b []byte, i, end int) bool {
	if len(b)-i >= 64+reach {
		return vector.TeddyKernel(q, b, i, min(max(end, 64), len(b)-reach), &f.Params[0])
	}
	var padded [64 + reach]byte // The kernel needs a whole block to read.
	copy(padded[:], b[i:])
	if !vector.TeddyKernel(q, padded[:], 0, 64, &f.Params[0]) {
		return false
	}
	q.Move(i)
	return true
}

// Fill queues candidates from i up to end, by Teddy in AVX-512. The keys are in eight
// buckets, and the kernel looks up which buckets accept each of five bytes, at 64 offsets at once.
func (f *Wide) Fill(q *prefilter.Queue, b []byte, i, end int) bool {
	return vector.WideTeddyKernel(q, b, i, end, &f.Params[0])
}

// reach is how far past a candidate the bytes that are looked up may lie.
const reach = 11
