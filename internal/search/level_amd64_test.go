//go:build gc && !purego

package search

// eachLevel calls test with each kernel that this CPU can run, and with none.
func eachLevel(test func()) {
	defer cpuLevel.Store(0)
	for level := detectLevel(); level >= levelPlain; level-- {
		cpuLevel.Store(level)
		test()
	}
}
