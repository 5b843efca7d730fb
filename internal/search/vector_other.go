//go:build !(amd64 || arm64) || !gc || purego

package search

// fill reports that this build has no vector kernel.
func (m *Machine) fill(*filter, []byte, int, int) bool { return false }
