package pairs

import (
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
	"github.com/kmpgen/kmpgen/internal/search/vector"
)

// Fill queues candidates from i up to end. The keys are in buckets, and the kernel looks up which buckets accept the
// hashes of a few pairs and triples of bytes, at 64 offsets at once.
func (f *Filter) Fill(q *prefilter.Queue, b []byte, i, end int) bool {
	return vector.PairsKernel(q, b, i, end, &f.Params[0])
}
