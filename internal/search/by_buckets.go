package search

// byBuckets is the filter for a small set in vector instructions.
type byBuckets struct{ *Machine }

// seek queues candidates from i up to end. The keys are in eight buckets, and its kernel
// looks up which of them accept each of three bytes, at many places at once.
func (m byBuckets) seek(c *cursor, b []byte, i, end, arg int) int {
	q, end := &c.queue, min(end, len(b)-7)
	if i >= end || !func() bool {
		count, scanned := bucketKernel(b, i, end, &m.BucketParams[0], q.Out(), q.Want(end-i))
		return filledBy(q, count, scanned)
	}() {
		c.ladder.GiveWay()
	}
	return again
}
