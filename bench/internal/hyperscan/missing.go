//go:build !hyperscan

package hyperscan

// Counter returns nil: this build has no Hyperscan.
func Counter([]string) (func([]byte) int, error) { return nil, nil }
