// Package pcre calls PCRE2 with its JIT through cgo, under the build tag pcre.
package pcre

// An Expression has the jobs of one compiled expression. Each works all within C.
type Expression struct {
	// Count returns the number of successive matches, none of which may be empty.
	Count func(text []byte) int

	// SumGroups adds up the offsets of the first match in each line and of its groups, with -1 for one that is unset.
	SumGroups func(text []byte, sizes []int32) int
}
