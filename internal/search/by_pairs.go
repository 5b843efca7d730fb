package search

// byPairs is the filter for a set in AVX-512.
type byPairs struct{ *Machine }

// seek queues candidates from i up to end. The keys are in buckets, and its kernel looks up
// which of them accept the hashes of a few pairs and triples of bytes, at 64 places at once.
func (m byPairs) seek(c *cursor, b []byte, i, end, arg int) int {
	q := &c.queue
	want := min(q.Want(end-i), 5) // it may find a few more at once
	if !func() bool {
		count, scanned := pairsKernel(b, i, end, &m.PairParams[0], q.Out(), want)
		return filledBy(q, count, scanned)
	}() {
		c.ladder.GiveWay()
	}
	return again
}
