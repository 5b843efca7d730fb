//go:build gc && !purego

package search

// hasPairKernel says that pairKernel can run. Every arm64 CPU has NEON.
const hasPairKernel = true

// hasVectors reports whether the kernel of the filter can run, on places up to end.
func (m *Machine) hasVectors(end int) bool { return end >= 64 }

// probeKernel writes blocks of candidates to out until it has want, and returns their
// number and the place where it stopped. It always tests the first probe on its own.
func (m *Machine) probeKernel(b []byte, i, end int, params *uint32, out *block, want int, _ bool) (count, scanned int) {
	return probeNEON(b, min(i, end-64), end, params, out, want)
}

// pairKernel returns the first place from i on that passes two probes, or at least end.
func (m *Machine) pairKernel(b []byte, i, end int) int { return pairNEON(b, i, end, &m.ProbeParams[0]) }

// bucketKernel writes blocks of candidates to out until it has want, and returns their
// number and the place where it stopped.
func (m *Machine) bucketKernel(b []byte, i, end int, params *byte, out *block, want int) (count, scanned int) {
	return bucketNEON(b, min(i, end-64), end, params, out, want)
}

// hasShiftOrKernel reports whether shiftOrKernel can run, on places up to end.
func (m *Machine) hasShiftOrKernel(end int) bool { return end >= 21 }

// shiftOrKernel is like shiftOr, with room for want blocks at out.
func (m *Machine) shiftOrKernel(b []byte, i, end int, params *uint32, out *block, want int) (count, scanned int) {
	return shiftOrNEON(b, min(i, end-21), end+7, params, out, want, &m.LaneTable[0])
}

//go:noescape
func probeNEON(b []byte, i, end int, params *uint32, out *block, want int) (count, scanned int)

//go:noescape
func pairNEON(b []byte, i, end int, params *uint32) int

//go:noescape
func bucketNEON(b []byte, i, end int, params *byte, out *block, want int) (count, scanned int)

//go:noescape
func shiftOrNEON(b []byte, i, end int, params *uint32, out *block, want int, table *uint64) (count, scanned int)
