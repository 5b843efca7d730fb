package search

import (
	"cmp"
	"slices"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

func TestTiers(t *testing.T) {
	for seed := range uint64(8) {
		c := oracle.Signatures(seed, 260)
		if seed%2 == 1 {
			c = oracle.Mixed(32 + seed)
			c.Patterns = append(c.Patterns, automaton.Literals("ab", "e")[:1+seed/4]...)
		}
		tiers, err := NewTiers(c.Patterns, options(c, plan.Options{SIMD: true, Waits: true}))
		if err != nil || len(tiers.machines) != 2 {
			t.Fatalf("%s has no two tiers: %v", c.Name, err)
		}
		whole, _ := plan.New(c.Patterns, options(c, plan.Options{Waits: true}))
		m := New(whole)
		for _, text := range c.Texts[:4] {
			var got []oracle.Match
			tiers.Occurrences(text, 0, func(at int, p Pattern) bool { got = append(got, oracle.Match{Start: at, Pattern: p}); return true })
			want, byStart := c.Overlapping(text), func(x, y oracle.Match) int { return cmp.Or(x.Start-y.Start, x.Pattern-y.Pattern) }
			slices.SortFunc(got, byStart)
			if slices.SortFunc(want, byStart); !slices.Equal(got, want) {
				t.Fatalf("%s: %d occurrences, want %d", c.Name, len(got), len(want))
			}
			for _, cut := range []int{len(text) / 3, len(text) / 2, len(text)} {
				if got, want := tiers.Settled(text[:cut], 0), m.undecided(&cursor{}, text[:cut], 0, m.Total); got != want {
					t.Errorf("%s: %d of %d bytes are settled, want %d", c.Name, got, cut, want)
				}
			}
		}
	}
}
