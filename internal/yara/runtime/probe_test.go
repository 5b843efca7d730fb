package runtime

import (
	"math/rand/v2"
	"testing"

	"github.com/kmpgen/kmpgen/internal/yara/schedule"
)

// TestProbesMissNothing compares probing with trying every offset. Some bytes are rare, so that the probes leap.
func TestProbesMissNothing(t *testing.T) {
	found := 0
	for seed := range uint64(3000) {
		rng := rand.New(rand.NewPCG(seed, 0))
		random := func(n int, alphabet string) []byte {
			b := make([]byte, n)
			for i := range b {
				b[i] = alphabet[rng.IntN(len(alphabet))]
			}
			return b
		}
		f := &schedule.Form{Text: string(random(1+rng.IntN(7), "abAB\x00 \xff"))}
		switch seed % 4 {
		case 1:
			f.Mask = string(random(len(f.Text), "\xff\xff\xf0\x0f\x00"))
		case 2:
			f.Folds = true
		case 3:
			f.FirstKey, f.LastKey = byte(rng.IntN(2)), 3
		}
		s := &Scan{File: random(rng.IntN(900), []string{"abAB\x00 \xff", "xyzxyzxyzxyzb", "x"}[seed%3])}
		s.startFileBudget()
		for range rng.IntN(4) {
			copy(s.File[rng.IntN(len(s.File)+1):], f.Text)
		}
		from, to := rng.IntN(20), len(s.File)-rng.IntN(3)
		next := s.probeText(f, from, to)
		for at := from; at <= to; at++ {
			if s.isTextAt(f, at) != (at == next) {
				t.Fatalf("seed %d: at offset %d, the next match of %+v is said to be at %d", seed, at, f, next)
			}
			if at == next {
				next = s.probeText(f, at+1, to)
				found++
			}
		}
		if next >= 0 {
			t.Fatalf("seed %d: a match at %d lies outside the range", seed, next)
		}
	}
	if found < 3000 {
		t.Errorf("only %d matches were compared", found)
	}
}
