// Package hyperscan calls Hyperscan through cgo, under the build tag hyperscan.
package hyperscan

// AVX2 has patterns compiled for a CPU without AVX-512.
var AVX2 bool
