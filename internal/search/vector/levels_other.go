//go:build !amd64 || !gc || purego

package vector

// EachLevel calls test once: this build does not choose between kernels.
func EachLevel(test func()) { test() }
