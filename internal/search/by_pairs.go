package search

// byPairs is the filter for a set in AVX-512.
type byPairs struct{ *Machine }

// next queues candidates from i up to end. The keys are in buckets, and its kernel looks up
// which of them accept the hashes of a few pairs and triples of bytes, at 64 places at once.
func (m byPairs) next(c *cursor, b []byte, i, end, arg int) int {
	if !m.pairsKernel(&c.queue, b, i, end) {
		c.rank++
	}
	return again
}
