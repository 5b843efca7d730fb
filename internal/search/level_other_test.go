//go:build !amd64 || !gc || purego

package search

// eachLevel calls test once: this build does not choose between kernels.
func eachLevel(test func()) { test() }
