//go:build gc && !purego

package search

// KeepToAVX2 keeps all machines off AVX-512, so that a benchmark can show what other CPUs get.
func KeepToAVX2() {
	if level() > levelAVX2 {
		cpuLevel.Store(levelAVX2)
	}
}
