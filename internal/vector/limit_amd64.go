//go:build gc && !purego

package vector

// KeepToAVX2 keeps all machines off AVX-512, so that a benchmark can show what other CPUs get.
func KeepToAVX2() {
	if level() > levelAVX2 {
		cpuLevel.Store(levelAVX2)
	}
}

// EachLevel calls test with each set of kernels that this CPU can run, and with none.
func EachLevel(test func()) {
	defer cpuLevel.Store(0)
	for level := detectLevel(); level >= levelPlain; level-- {
		cpuLevel.Store(level)
		test()
	}
}
