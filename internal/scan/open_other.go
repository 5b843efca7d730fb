//go:build !unix

package scan

const regularFileFlags = 0
