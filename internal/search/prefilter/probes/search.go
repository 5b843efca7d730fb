package probes

import (
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
	"github.com/kmpgen/kmpgen/internal/search/vector"
)

// Fill queues candidates from i up to end. The kernel tests the key's rarest bytes at many offsets at once.
func (f *Filter) Fill(q *prefilter.Queue, b []byte, i, end int) bool {
	return vector.ProbeKernel(q, b, i, end, &f.Params[0], false)
}

// Fill queues candidates from i up to end. The kernel looks for the key's rarest byte at many
// offsets at once, and tests the others only where it has found that.
func (f *Lone) Fill(q *prefilter.Queue, b []byte, i, end int) bool {
	return vector.ProbeKernel(q, b, i, end, &f.Params[0], true)
}

// Next returns the first offset from i on that has the key's two rarest bytes, or at least end.
func (f *Short) Next(b []byte, i, end int) int { return vector.ShortKernel(b, i, end, &f.Params[0]) }
