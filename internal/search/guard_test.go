//go:build linux || darwin

package search

import (
	"os"
	"syscall"
	"testing"
)

// TestUnreadablePages searches texts that begin or end against a page which
// faults when it is read.
func TestUnreadablePages(t *testing.T) {
	size := os.Getpagesize()
	pages, err := syscall.Mmap(-1, 0, 3*size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	defer syscall.Munmap(pages)
	for _, guard := range [][]byte{pages[:size], pages[2*size:]} {
		if err := syscall.Mprotect(guard, syscall.PROT_NONE); err != nil {
			t.Fatal(err)
		}
	}
	page := pages[size : 2*size]
	for _, c := range boundaryCases() {
		check(t, c, func(text []byte) []byte { return append(page[:0], text...) })
		check(t, c, func(text []byte) []byte { return append(page[size-len(text):][:0], text...) })
	}
}
