//go:build !hyperscan

package hyperscan

// Compile returns no functions: this build has no Hyperscan.
func Compile([]string, bool, bool) (func([]byte) int, func([]byte, []int32) int, error) {
	return nil, nil, nil
}
