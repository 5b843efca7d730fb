//go:build linux || darwin

package search

import (
	"os"
	"syscall"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

// guardedPage returns a page between two that fault when they are read.
func guardedPage(t *testing.T) []byte {
	size := os.Getpagesize()
	pages, err := syscall.Mmap(-1, 0, 3*size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { syscall.Munmap(pages) })
	for _, guard := range [][]byte{pages[:size], pages[2*size:]} {
		if err := syscall.Mprotect(guard, syscall.PROT_NONE); err != nil {
			t.Fatal(err)
		}
	}
	return pages[size : 2*size]
}

// TestUnreadablePages searches texts that begin or end against such a page.
func TestUnreadablePages(t *testing.T) {
	page := guardedPage(t)
	for _, c := range boundaryCases() {
		check(t, c, func(text []byte) []byte { return append(page[:0], text...) })
		check(t, c, func(text []byte) []byte { return append(page[len(page)-len(text):][:0], text...) })
	}
}

// TestEveryLengthAndAlignment gives short inputs every start after an unreadable page
// and every end before one. The bytes around an input would complete a match.
func TestEveryLengthAndAlignment(t *testing.T) {
	page := guardedPage(t)
	for i, pattern := range []string{"x", "xy", "hello", "hello", "0123456789abcdeZ", "Z123456789abcdef0123456789abcdeQ"} {
		c := oracle.Case{Name: pattern, Patterns: automaton.Literals(pattern), Fold: i == 3}
		eachMachine(t, c, func(name string, m *Machine) {
			for size := 0; size <= m.MinChainInput+1 && m.Vector; size++ {
				for margin := range 17 {
					for _, start := range []int{margin, len(page) - margin - size} {
						for _, at := range []int{-1, 0, size / 2, size - len(pattern), size - len(pattern) + 1} {
							want := -1
							if start+at < 0 || start+at > len(page) {
								continue
							} else if at >= 0 && at+len(pattern) <= size {
								want = at
							}
							n := copy(page[start+at:], pattern)
							if got := index(m, page[start:start+size]); got != want {
								t.Fatalf("%s at %d of %d bytes from %d: found at %d", name, at, size, start, got)
							}
							clear(page[start+at:][:n])
						}
					}
				}
			}
		})
	}
}
