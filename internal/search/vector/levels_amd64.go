//go:build gc && !purego

package vector

// EachLevel calls test with each set of kernels that this CPU can run, and with none.
func EachLevel(test func()) {
	defer cpuLevel.Store(0)
	for level := detectLevel(); level >= levelPlain; level-- {
		cpuLevel.Store(level)
		test()
	}
}
