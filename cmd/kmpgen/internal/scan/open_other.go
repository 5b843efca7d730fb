//go:build !unix

package scan

import (
	"io"
	"math"
	"os"
)

// openRegular opens a regular file at an offset.
func openRegular(path string, offset int64) (io.ReadCloser, error) { return openAt(path, offset) }

// maxWorkers returns how many workers the limit on open files allows.
func maxWorkers() int { return math.MaxInt }

// mapFile returns the first bytes of a file. On this system it reads them.
func mapFile(f *os.File, size int) (b []byte, unmap func() error, err error) {
	b = make([]byte, size)
	_, err = f.ReadAt(b, 0)
	return b, func() error { return nil }, err
}
