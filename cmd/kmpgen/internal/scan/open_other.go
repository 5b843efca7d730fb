//go:build !unix

package scan

import (
	"io"
	"math"
)

// openRegular opens a regular file at an offset.
func openRegular(path string, offset int64) (io.ReadCloser, error) { return openAt(path, offset) }

// maxWorkers returns how many workers the limit on open files allows.
func maxWorkers() int { return math.MaxInt }
