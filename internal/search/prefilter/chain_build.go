package prefilter

// A Chain decides when a search falls back from one prefilter to the next. No prefilter suits all data, so a matcher
// has several, with the fastest first. The cost of a false positive is measured in bytes: skipping that number of bytes
// saves as much time, compared with the next prefilter. A prefilter pays while its false positives lie further apart.
type Chain struct {
	// FalsePositiveCosts has a cost for each rank. The last cost is 0, so the chain never falls back from there.
	FalsePositiveCosts []int `index:"rank" doc:"has the bytes that a prefilter must skip for each false positive."`

	// Tolerance is needed because false positives come in clusters.
	Tolerance int `doc:"the false positives allowed before a prefilter is judged"`

	// RetryEvery also bounds each call into assembly, which Go cannot preempt.
	RetryEvery int `doc:"the bytes after which the first prefilter is tried again"`
}
