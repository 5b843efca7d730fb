package prefilter

// A State says which prefilter of the chain a search is using, and how well that prefilter has done.
type State struct {
	current   int // This is the rank of the prefilter in use.
	breakEven int // The prefilter must reach this offset to make up for its false positives.
	retry     int // The first prefilter is tried again at this offset.
}

// Rank returns the rank of the prefilter in use, counted from 0.
func (s *State) Rank() int { return s.current }

// FallBack goes on to the next prefilter, because the current one cannot run.
func (s *State) FallBack() { s.current++ }

// Spend notes some work that has taken as much time as skipping n bytes saves.
func (s *State) Spend(n int) { s.breakEven += n }

// Rewind notes that the search goes back to offset i.
func (s *State) Rewind(i int) { s.breakEven = min(s.breakEven, i) }

// Limit returns the offset up to which the current prefilter is to look from i on, which is at most end. From time to
// time the search goes back to the first prefilter, so that one crowded region does not slow all that follows.
func (l *Chain) Limit(s *State, i, end int) int {
	if i >= s.retry {
		s.current = 0
		s.breakEven = i
		s.retry = i + min(end-i, l.RetryEvery)
	}
	return min(s.retry, end)
}

// CountFalsePositives notes n false positives before offset i. If the false positives have come to cost more than the
// prefilter saves, the search falls back to the next prefilter, and the result is true.
func (l *Chain) CountFalsePositives(s *State, i, n int) bool {
	cost := l.FalsePositiveCosts[s.current]
	s.breakEven += n * cost
	if s.breakEven-i <= l.Tolerance*cost || cost == 0 {
		return false
	}
	s.current++
	s.breakEven = i
	return true
}
