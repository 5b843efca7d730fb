//go:build !(amd64 || arm64) || !gc || purego

package search

import "github.com/kmpgen/kmpgen/internal/batch"

// hasBriefKernel says that this build has no kernel for short inputs.
const hasBriefKernel = false

// briefKernel rules out no place in this build.
func (m *Machine) briefKernel(b []byte, i, end int) int { return i }

// hasLineKernel reports that this build has no kernels.
func hasLineKernel() bool { return false }

// probeKernel reports that this build has no such kernel.
func probeKernel(b []byte, i, end int, params *uint32, out *batch.Block, want int, alone bool) (count, scanned int) {
	return noKernel, 0
}

// pairsKernel reports that this build has no such kernel.
func pairsKernel(b []byte, i, end int, params *uint64, out *batch.Block, want int) (count, scanned int) {
	return noKernel, 0
}

// bucketKernel reports that this build has no such kernel.
func bucketKernel(b []byte, i, end int, params *byte, out *batch.Block, want int) (count, scanned int) {
	return noKernel, 0
}

// shiftOrKernel reports that this build has no such kernel.
func shiftOrKernel(b []byte, i, end int, params *uint32, out *batch.Block, want int, table *uint64) (count, scanned int) {
	return noKernel, 0
}
