//go:build !amd64 || !gc || purego

package search

// KeepToAVX2 does nothing, since this build has no AVX-512.
func KeepToAVX2() {}
