package search

// byProbes is the filter for one key in vector instructions.
type byProbes struct{ *Machine }

// seek queues candidates from i up to end. Its kernel tests the key's rarest bytes at many
// places at once. If alone is 1, it tests the others only where it has found the rarest.
func (m byProbes) seek(c *cursor, b []byte, i, end, alone int) int {
	if q := &c.queue; !func() bool {
		count, scanned := probeKernel(b, i, end, &m.ProbeParams[0], q.Out(), q.Want(end-i), alone == 1)
		return filledBy(q, count, scanned)
	}() {
		c.ladder.GiveWay()
	}
	return again
}
