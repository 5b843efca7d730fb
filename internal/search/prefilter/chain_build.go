package prefilter

// A Ladder holds the rule for one matcher. A false hit costs a filter as much as skipping some
// number of bytes saves it over the next. So it pays while its false hits lie further apart than that.
type Ladder struct {
	FalseHitCosts []int `index:"rank" doc:"says, for each filter, how many bytes it must skip to make up for a false hit. The last never gives way."`

	// Hits come in clusters, so a filter may have a few before it is judged.
	Tolerance int `doc:"the false hits that a filter may have before it is judged"`

	// RetryEvery also bounds each call into assembly, which Go cannot preempt.
	RetryEvery int `doc:"after so many bytes, the first filter is tried again"`
}
