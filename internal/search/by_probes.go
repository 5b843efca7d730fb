package search

// byProbes is the filter for one key in vector instructions.
type byProbes struct{ *Machine }

// next queues candidates from i up to end. Its kernel tests the key's rarest bytes at many
// places at once. If alone is 1, it tests the others only where it has found the rarest.
func (m byProbes) next(c *cursor, b []byte, i, end, alone int) int {
	if q := &c.queue; !q.filledBy(probeKernel(b, i, end, &m.ProbeParams[0], &q.blocks[0], q.want(end-i), alone == 1)) {
		c.rank++
	}
	return again
}
