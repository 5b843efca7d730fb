//go:build !unix

package mapfile

import "os"

// mapFile returns the first bytes of a file. On this system it reads them.
func mapFile(f *os.File, size int) (b []byte, unmap func() error, err error) {
	b = make([]byte, size)
	_, err = f.ReadAt(b, 0)
	return b, func() error { return nil }, err
}

// isOutOfMemory reports false, since reading a file that is too large ends the program.
func isOutOfMemory(error) bool { return false }
