//go:build !unix

package scan

import (
	"io"
	"os"
)

// openRegular opens a regular file at an offset.
func openRegular(path string, offset int64) (io.ReadCloser, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	if _, err := f.Seek(offset, io.SeekStart); err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}
