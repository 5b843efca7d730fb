package automaton

import (
	"bytes"
	"slices"
	"strings"
	"testing"
)

func TestTextbookTables(t *testing.T) {
	for _, tt := range []struct {
		table   func([]byte) []int
		pattern string
		want    []int
	}{
		{Fail, "", []int{}},
		{Fail, "abadab", []int{0, 0, 1, 0, 1, 2}},
		{Fail, "aaacaaaaaca", []int{0, 1, 2, 0, 1, 2, 3, 3, 3, 4, 5}},
		{Fail, "abcdbaeabf", []int{0, 0, 0, 0, 0, 1, 0, 1, 2, 0}},
		{Fail, "aaaabaacd", []int{0, 1, 2, 3, 0, 1, 2, 0, 0}},
		{Fail, "aabaaab", []int{0, 1, 0, 1, 2, 2, 3}},
		{Border, "andandb", []int{-1, 0, 0, 0, 1, 2, 3, 0}},
		{Border, "is a", []int{-1, 0, 0, 0, 0}},
		{Border, "aaaabbbaaaa", []int{-1, 0, 1, 2, 3, 0, 0, 0, 1, 2, 3, 4}},
		{Border, "aabbaabbccc", []int{-1, 0, 1, 0, 0, 1, 2, 3, 4, 0, 0, 0}},
		{Next, "", []int{-1}},
		{Next, "GCAGAGAG", []int{-1, 0, 0, -1, 1, -1, 1, -1, 1}},
	} {
		if got := tt.table([]byte(tt.pattern)); !slices.Equal(got, tt.want) {
			t.Errorf("%q: got %v, want %v", tt.pattern, got, tt.want)
		}
	}
}

func TestTablesMeetTheirDefinitions(t *testing.T) {
	for bits := 1; bits < 1<<11; bits++ {
		var p []byte
		for b := bits; b > 1; b >>= 1 {
			p = append(p, 'a'+byte(b&1))
		}
		border, next := Border(p), Next(p)
		for i := range len(p) + 1 {
			longest, tagged := -1, -1
			for k := range i {
				if bytes.HasSuffix(p[:i], p[:k]) {
					longest = k
					if i == len(p) || p[k] != p[i] {
						tagged = k
					}
				}
			}
			if border[i] != longest || next[i] != tagged {
				t.Fatalf("%q at %d: border %d and next %d, want %d and %d", p, i, border[i], next[i], longest, tagged)
			}
		}
		if n := comparisons(p); n > 2*len(p) || n < len(p)-1 {
			t.Fatalf("%q: %d comparisons to build, want m-1 to 2m", p, n)
		}
	}
}

func TestBuildingIsLinearAtItsWorst(t *testing.T) {
	p := strings.Repeat("a", 9999) + "b"
	if n := comparisons([]byte(p)); n != 2*len(p)-3 {
		t.Errorf("%d comparisons, want 2m-3 = %d", n, 2*len(p)-3)
	}
}

// comparisons counts the borders that are tried in building the fail function of p.
func comparisons(p []byte) (n int) {
	a := newChain(p)
	for s := range a.States() {
		n += len(a.Borders(s))
	}
	return n
}
