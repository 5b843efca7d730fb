// Package hyperscan calls Hyperscan through cgo, under the build tag hyperscan.
package hyperscan
