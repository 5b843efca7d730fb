//go:build gc && !purego

package search

import "github.com/kmpgen/kmpgen/internal/batch"

// hasBriefKernel says that briefKernel can run. Every arm64 CPU has NEON.
const hasBriefKernel = true

// briefKernel returns the first place from i on that has two rare bytes of the key, or at least end.
func (m *Machine) briefKernel(b []byte, i, end int) int {
	return briefNEON(b, i, end, &m.ProbeParams[0])
}

// hasLineKernel reports that no kernel pays on the shortest input.
func hasLineKernel() bool { return false }

// probeKernel puts candidates from i up to end in the blocks from out on, unless it cannot run.
// It always tests the first byte alone.
func probeKernel(b []byte, i, end int, params *uint32, out *batch.Block, want int, alone bool) (count, scanned int) {
	if end < 64 {
		return noKernel, 0
	}
	return probeNEON(b, min(i, end-64), end, params, out, want)
}

// pairsKernel reports that arm64 has no such kernel.
func pairsKernel(b []byte, i, end int, params *uint64, out *batch.Block, want int) (count, scanned int) {
	return noKernel, 0
}

// bucketKernel puts candidates from i up to end in the blocks from out on, unless it cannot run.
func bucketKernel(b []byte, i, end int, params *byte, out *batch.Block, want int) (count, scanned int) {
	if end < 64 {
		return noKernel, 0
	}
	return bucketNEON(b, min(i, end-64), end, params, out, want)
}

// shiftOrKernel puts candidates from i up to end in the blocks from out on, unless it cannot run.
func shiftOrKernel(b []byte, i, end int, params *uint32, out *batch.Block, want int, table *uint64) (count, scanned int) {
	if end = min(end, len(b)-14); end-i < 21 {
		return noKernel, 0
	}
	return shiftOrNEON(b, i, end+7, params, out, want, table)
}

//go:noescape
func probeNEON(b []byte, i, end int, params *uint32, out *batch.Block, want int) (count, scanned int)

//go:noescape
func briefNEON(b []byte, i, end int, params *uint32) int

//go:noescape
func bucketNEON(b []byte, i, end int, params *byte, out *batch.Block, want int) (count, scanned int)

//go:noescape
func shiftOrNEON(b []byte, i, end int, params *uint32, out *batch.Block, want int, table *uint64) (count, scanned int)
