package search

// byPairs is the filter for a set in AVX-512.
type byPairs struct{ *Machine }

// next queues candidates from i up to end. The keys are in buckets, and its kernel looks up
// which of them accept the hashes of a few pairs and triples of bytes, at 64 places at once.
func (m byPairs) next(c *cursor, b []byte, i, end, arg int) int {
	q := &c.queue
	want := min(q.want(end-i), len(q.blocks)-3) // it may find a few more at once
	if !q.filledBy(pairsKernel(b, i, end, &m.PairParams[0], &q.blocks[0], want)) {
		c.rank++
	}
	return again
}
