package search

// byBuckets is the filter for a small set in vector instructions.
type byBuckets struct{ *Machine }

// next queues candidates from i up to end. The keys are in eight buckets, and its kernel
// looks up which of them accept each of three bytes, at many places at once.
func (m byBuckets) next(c *cursor, b []byte, i, end, arg int) int {
	if end = min(end, len(b)-7); i >= end || !m.bucketKernel(&c.queue, b, i, end) {
		c.rank++
	}
	return again
}
