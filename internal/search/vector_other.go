//go:build !(amd64 || arm64) || !gc || purego

package search

// hasPairKernel says that this build has no kernel for short inputs.
const hasPairKernel = false

// hasVectors reports that this build has no kernel for the filter.
func (m *Machine) hasVectors(int) bool { return false }

// hasShiftOrKernel reports that this build has no kernel for shiftOr.
func (m *Machine) hasShiftOrKernel(int) bool { return false }

// probeKernel is never called in this build.
func (m *Machine) probeKernel([]byte, int, int, *uint32, *block, int, bool) (int, int) {
	panic("no kernel")
}

// pairKernel is never called in this build.
func (m *Machine) pairKernel([]byte, int, int) int { panic("no kernel") }

// bucketKernel is never called in this build.
func (m *Machine) bucketKernel([]byte, int, int, *byte, *block, int) (int, int) { panic("no kernel") }

// shiftOrKernel is never called in this build.
func (m *Machine) shiftOrKernel([]byte, int, int, *uint32, *block, int) (int, int) {
	panic("no kernel")
}
