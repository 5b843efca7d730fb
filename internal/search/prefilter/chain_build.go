package prefilter

// A Chain holds the rule for one matcher. A false positive costs a prefilter as much as skipping some
// number of bytes saves it over the next. So it pays while its false positives lie further apart than that.
type Chain struct {
	FalsePositiveCosts []int `index:"rank" doc:"says, for each prefilter, how many bytes it must skip to make up for a false positive. The last never falls back."`

	// Hits come in clusters, so a prefilter may have a few before it is judged.
	Tolerance int `doc:"the false positives that a prefilter may have before it is judged"`

	// RetryEvery also bounds each call into assembly, which Go cannot preempt.
	RetryEvery int `doc:"after so many bytes, the first prefilter is tried again"`
}
