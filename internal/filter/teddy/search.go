package teddy

import (
	"github.com/kmpgen/kmpgen/internal/batch"
	"github.com/kmpgen/kmpgen/internal/vector"
)

// Fill queues candidates from i up to end, by the algorithm called Teddy. The keys are in eight
// buckets, and its kernel looks up which of them accept each of three bytes, at many places at once.
func (f *Filter) Fill(q *batch.Queue, b []byte, i, end int) bool {
	end = min(end, len(b)-7) // those bytes may lie up to seven past a place
	return i < end && vector.TeddyKernel(q, b, i, end, &f.Params[0])
}
