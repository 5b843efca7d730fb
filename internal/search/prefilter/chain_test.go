package prefilter

import "testing"

func TestFalsePositivesAreCounted(t *testing.T) {
	l := Chain{FalsePositiveCosts: []int{100, 10, 0}, Tolerance: 4, RetryEvery: 100_000}
	for _, tt := range []struct{ apart, hits, want int }{
		{100, 900, 0}, {1, 4, 0}, {1, 5, 1}, {50, 8, 0}, {50, 9, 1}, {50, 900, 1}, {5, 900, 2}, {0, 900, 2},
	} {
		var s State
		l.Limit(&s, 0, 1<<30)
		for n := range tt.hits {
			l.CountFalsePositives(&s, (n+1)*tt.apart, 1)
		}
		if s.Rank() != tt.want {
			t.Errorf("%d false positives, %d bytes apart, leave rank %d, want %d", tt.hits, tt.apart, s.Rank(), tt.want)
		}
		if limit := l.Limit(&s, 100_000, 1<<30); s.Rank() != 0 || limit != 200_000 {
			t.Errorf("the next round has rank %d, and ends at %d", s.Rank(), limit)
		}
	}
}
