package regex

import "testing"

// SetCacheSize changes the bound on every cache until the test ends.
func SetCacheSize(t *testing.T, size int) {
	old := maxCacheSize
	maxCacheSize = size
	t.Cleanup(func() { maxCacheSize = old })
}

// Bytes returns the memory that the states of a DFA hold.
func (d *DFA) Bytes() int { return 4 * (cap(d.table) + cap(d.keys) + 2*cap(d.index)) }
