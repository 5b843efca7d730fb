package verify_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/search"
	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

// TestWideJumps has the search for the next piece meet every way in which that can be absent, early or cut short.
func TestWideJumps(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for _, hex := range []string{
		"41 42 43 44 [0-20] 61 62", "61 62 [2-30] 41 42 43 44", "61 ?? 62 [0-12] 41 42 43 44 [3-15] ?? 62 6?", "41 42 43 44 [0-9] ( 61 | 62 62 ) [0-9] 62",
		"41 42 43 44 [0-20] 6?", "61 [0-9] 62 [0-9] 41 42 43 44", "41 42 43 44 [1-12]",
	} {
		var set patterns.Set
		if err := set.AddHex(hex); err != nil {
			t.Fatal(err)
		}
		p, err := plan.New(set.Patterns, plan.Options{Waits: true})
		if err != nil || !p.Verify.WideJumps {
			t.Fatalf("%s has no wide jump: %v", hex, err)
		}
		m, c := search.New(p), oracle.Case{Patterns: set.Patterns}
		for range 150 {
			var text []byte
			for range rng.IntN(30) {
				text = append(text, []string{"ABCD", "a", "b", "ab", "-", "-------"}[rng.IntN(6)]...)
			}
			if got, want := oracle.Collect(m.Overlapping(text)), c.Overlapping(text); !slices.Equal(got, want) {
				t.Fatalf("%s in %q: %v, want %v", hex, text, got, want)
			}
			var streamed bytes.Buffer
			w := m.NewRedactor(&streamed, "*")
			for piece := range slices.Chunk(text, 1+rng.IntN(9)) {
				w.Write(piece)
			}
			if w.Close(); streamed.String() != m.RedactString(string(text), "*") {
				t.Fatalf("%s in %q: a stream gives %q", hex, text, &streamed)
			}
		}
	}
}
