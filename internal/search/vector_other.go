//go:build !(amd64 || arm64) || !gc || purego

package search

// hasBriefKernel says that this build has no kernel for short inputs.
const hasBriefKernel = false

// briefKernel rules out no place in this build.
func (m *Machine) briefKernel(b []byte, i, end int) int { return i }

// hasLineKernels reports that this build has no kernels.
func hasLineKernels() bool { return false }

// probeKernel reports that this build has no such kernel.
func (m *Machine) probeKernel(q *queue, b []byte, i, end int, alone bool) bool { return false }

// pairsKernel reports that this build has no such kernel.
func (m *Machine) pairsKernel(q *queue, b []byte, i, end int) bool { return false }

// bucketKernel reports that this build has no such kernel.
func (m *Machine) bucketKernel(q *queue, b []byte, i, end int) bool { return false }

// shiftOrKernel reports that this build has no such kernel.
func (m *Machine) shiftOrKernel(q *queue, b []byte, i, end int) bool { return false }
