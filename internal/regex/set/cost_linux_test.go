package set

import (
	"fmt"
	"runtime/debug"
	"strings"
	"syscall"
	"testing"
)

// guarded returns 10 MB that start with a text, of which only the first 64 KiB can be read.
func guarded(t *testing.T, start string) []byte {
	const readable = 64 << 10
	b, err := syscall.Mmap(-1, 0, 10<<20, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { syscall.Munmap(b) })
	copy(b, start+strings.Repeat(" the 1 word", readable/8)[:readable-len(start)])
	if err := syscall.Mprotect(b[readable:], syscall.PROT_NONE); err != nil {
		t.Fatal(err)
	}
	return b
}

// checkReadsLittle fails if a search touches what guarded has protected.
func checkReadsLittle(t *testing.T, sources []string, search func(*Machine)) {
	t.Helper()
	m := compile(t, sources...)
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if fault := recover(); fault != nil {
			t.Errorf("%.60q read far into the input: %v", sources, fault)
		}
	}()
	search(m)
}

func TestAnchoredSearchesReadLittle(t *testing.T) {
	b := guarded(t, "other")
	many := []string{`^x.*needle`, `^[0-9]{9}`}
	for n := range 20 {
		many = append(many, fmt.Sprint(`^/api/`, n))
	}
	for _, sources := range [][]string{{`^the `}, {`^[0-9]+`}, {`^a|^b`}, {`(^the)+`, `\A[0-9]+`}, many} {
		checkReadsLittle(t, sources, func(m *Machine) {
			if _, ok := m.First(b); ok || m.Contains(b) || m.Count(b) > 0 || m.Which(nil, b) != nil {
				t.Errorf("%q matches", sources)
			}
		})
	}
}

func TestFindStopsWhenAMatchHasWon(t *testing.T) {
	b := guarded(t, " a1")
	for _, sources := range [][]string{{`\w+`, `(?s)\w.*QQ`}, {`(?s)\d.*`, `\w+`}, {`(?s)1.*QQ`, `(?s)1 .*`, `a1`}} {
		checkReadsLittle(t, sources, func(m *Machine) {
			if match, _ := m.Find(b); match.Start != 1 || match.End != 3 {
				t.Errorf("%q finds %v", sources, match)
			}
		})
	}
}
