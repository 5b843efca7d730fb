//go:build !amd64 || !gc || purego

package vector

// KeepToAVX2 does nothing, since this build has no AVX-512.
func KeepToAVX2() {}

// EachLevel calls test once: this build does not choose between kernels.
func EachLevel(test func()) { test() }
