//go:build long

package search

import (
	"slices"
	"testing"

	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/shiftor"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/split"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

// TestMixedSets runs sets like real ones, with every step and gram size of shift-or.
func TestMixedSets(t *testing.T) {
	seen := map[[2]int]bool{}
	for seed := range uint64(48) {
		c := oracle.Mixed(seed)
		if seed < 16 {
			// The longest step takes long keys.
			c = oracle.Mixed(seed + 16)
			for i, p := range c.Patterns {
				c.Patterns[i].Bytes = slices.Concat(p.Bytes, p.Bytes)
				c.Texts[i%4] = slices.Concat(c.Texts[i%4], c.Patterns[i].Bytes, make([]byte, i%9))
			}
		}
		p, err := plan.New(c.Patterns, options(c, plan.Options{}))
		if err != nil {
			t.Fatal(err)
		}
		if f, ok := plan.As[*shiftor.Filter](p.Prefilters[len(p.Prefilters)-1]); ok {
			seen[[2]int{f.Step, f.Gram}] = true
		}
		check(t, c, nil)
	}
	if !seen[[2]int{4, 4}] || len(seen) < 5 {
		t.Errorf("only these steps and grams were tried: %v", seen)
	}
}

func TestSplitSets(t *testing.T) {
	seen := map[[3]bool]bool{}
	for seed := range uint64(4) {
		c := oracle.Saturating(seed)
		p, _ := plan.New(c.Patterns, options(c, plan.Options{SIMD: true}))
		f, ok := plan.As[*split.Filter](p.Prefilters[len(p.Prefilters)-1])
		if !ok {
			t.Fatalf("%s is not split", c.Name)
		}
		seen[[3]bool{f.HasFew, f.HasShort, f.HasLong}] = true
		check(t, c, nil)
	}
	if len(seen) < 3 {
		t.Errorf("only these groups were tried: %v", seen)
	}
}
