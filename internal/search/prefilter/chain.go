package prefilter

// A Standing says which filter a search is using, and how well that has done.
type Standing struct {
	current   int // the rank of the filter
	breakEven int // the place that it must reach to make up for its false hits
	retry     int // where the first filter is tried again
}

// Rank returns that of the filter in use, counted from 0.
func (s *Standing) Rank() int { return s.current }

// GiveWay goes on to the next filter, because this one cannot run.
func (s *Standing) GiveWay() { s.current++ }

// Spend notes work that has cost as much as skipping n bytes saves.
func (s *Standing) Spend(n int) { s.breakEven += n }

// Rewind notes that the search goes back to place i.
func (s *Standing) Rewind(i int) { s.breakEven = min(s.breakEven, i) }

// Limit returns how far the filter is to look from place i on, which is end at most. From time to
// time it goes back to the first filter, so that one crowded region does not slow all that follows.
func (l *Ladder) Limit(s *Standing, i, end int) int {
	if i >= s.retry {
		s.current, s.breakEven, s.retry = 0, i, i+min(end-i, l.RetryEvery)
	}
	return min(s.retry, end)
}

// Charge notes some false hits before place i. If they have come to cost more than the filter
// saves, it goes on to the next filter, and reports that.
func (l *Ladder) Charge(s *Standing, i, hits int) bool {
	cost := l.FalseHitCosts[s.current]
	if s.breakEven += hits * cost; s.breakEven-i <= l.Tolerance*cost || cost == 0 {
		return false
	}
	s.current, s.breakEven = s.current+1, i
	return true
}
