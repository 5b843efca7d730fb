//go:build gc && !purego

package search

// hasBriefKernel says that briefKernel can run. Every arm64 CPU has NEON.
const hasBriefKernel = true

// briefKernel returns the first place from i on that has two rare bytes of the key, or at least end.
func (m *Machine) briefKernel(b []byte, i, end int) int {
	return briefNEON(b, i, end, &m.ProbeParams[0])
}

// hasLineKernels reports that no kernel takes an input of any length.
func hasLineKernels() bool { return false }

// probeKernel fills the queue with candidates from i up to end, or reports that it cannot run.
// It always tests the first byte alone.
func (m *Machine) probeKernel(q *queue, b []byte, i, end int, alone bool) bool {
	if end < 64 {
		return false
	}
	q.filled(probeNEON(b, min(i, end-64), end, &m.ProbeParams[0], &q.blocks[0], q.want(end-i)))
	return true
}

// pairsKernel reports that arm64 has no such kernel.
func (m *Machine) pairsKernel(q *queue, b []byte, i, end int) bool { return false }

// bucketKernel fills the queue with candidates from i up to end, or reports that it cannot run.
func (m *Machine) bucketKernel(q *queue, b []byte, i, end int) bool {
	if end < 64 {
		return false
	}
	q.filled(bucketNEON(b, min(i, end-64), end, &m.BucketParams[0], &q.blocks[0], q.want(end-i)))
	return true
}

// shiftOrKernel fills the queue with candidates from i up to end, or reports that it cannot run.
func (m *Machine) shiftOrKernel(q *queue, b []byte, i, end int) bool {
	if end = min(end, len(b)-14); end-i < 21 {
		return false
	}
	q.filled(shiftOrNEON(b, i, end+7, &m.LaneParams[0], &q.blocks[0], q.want(end-i), &m.LaneTable[0]))
	return true
}

//go:noescape
func probeNEON(b []byte, i, end int, params *uint32, out *block, want int) (count, scanned int)

//go:noescape
func briefNEON(b []byte, i, end int, params *uint32) int

//go:noescape
func bucketNEON(b []byte, i, end int, params *byte, out *block, want int) (count, scanned int)

//go:noescape
func shiftOrNEON(b []byte, i, end int, params *uint32, out *block, want int, table *uint64) (count, scanned int)
