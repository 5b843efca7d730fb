//go:build unix

package mapfile

import (
	"os"
	"syscall"
)

// mapFile returns the first bytes of a file.
func mapFile(f *os.File, size int) (b []byte, unmap func() error, err error) {
	b, err = syscall.Mmap(int(f.Fd()), 0, size, syscall.PROT_READ, syscall.MAP_SHARED)
	return b, func() error { return syscall.Munmap(b) }, err
}

// isOutOfMemory reports whether a file was not mapped for lack of room, so that reading the file would fail too.
func isOutOfMemory(err error) bool { return err == syscall.ENOMEM }
