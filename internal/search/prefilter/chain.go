package prefilter

// A State says which prefilter a search is using, and how well that has done.
type State struct {
	current   int // the rank of the prefilter
	breakEven int // the place that it must reach to make up for its false positives
	retry     int // where the first prefilter is tried again
}

// Rank returns that of the prefilter in use, counted from 0.
func (s *State) Rank() int { return s.current }

// FallBack goes on to the next prefilter, because this one cannot run.
func (s *State) FallBack() { s.current++ }

// Spend notes work that has cost as much as skipping n bytes saves.
func (s *State) Spend(n int) { s.breakEven += n }

// Rewind notes that the search goes back to offset i.
func (s *State) Rewind(i int) { s.breakEven = min(s.breakEven, i) }

// Limit returns how far the prefilter is to look from offset i on, which is end at most. From time to
// time it goes back to the first prefilter, so that one crowded region does not slow all that follows.
func (l *Chain) Limit(s *State, i, end int) int {
	if i >= s.retry {
		s.current, s.breakEven, s.retry = 0, i, i+min(end-i, l.RetryEvery)
	}
	return min(s.retry, end)
}

// CountFalsePositives notes some false positives before offset i. If they have come to cost more than the prefilter
// saves, it goes on to the next prefilter, and reports that.
func (l *Chain) CountFalsePositives(s *State, i, hits int) bool {
	cost := l.FalsePositiveCosts[s.current]
	if s.breakEven += hits * cost; s.breakEven-i <= l.Tolerance*cost || cost == 0 {
		return false
	}
	s.current, s.breakEven = s.current+1, i
	return true
}
