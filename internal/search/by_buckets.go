package search

// byBuckets is the filter for a small set in vector instructions.
type byBuckets struct{ *Machine }

// next queues candidates from i up to end. The keys are in eight buckets, and its kernel
// looks up which of them accept each of three bytes, at many places at once.
func (m byBuckets) next(c *cursor, b []byte, i, end, arg int) int {
	q, end := &c.queue, min(end, len(b)-7)
	if i >= end || !q.filledBy(bucketKernel(b, i, end, &m.BucketParams[0], &q.blocks[0], q.want(end-i))) {
		c.rank++
	}
	return again
}
