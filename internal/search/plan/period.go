package plan

import "github.com/kmpgen/kmpgen/automaton"

// A repetition counts if it has more than minPeriodic bytes. Only the first maxPeriodScan bytes of a key are examined.
const (
	minPeriodic   = 8
	maxPeriodScan = 64 << 10
)

// periodBreak returns the offset where the longest repetition at the start of key ends, or 0 if no repetition counts.
// An input that goes on repeating differs from the key only at that offset.
func periodBreak(key string) (at int) {
	fail := automaton.Fail([]byte(key[:min(len(key), maxPeriodScan)]))
	longest := minPeriodic
	for j := 1; j < len(fail); j++ {
		if fail[j] <= fail[j-1] && fail[j-1] > longest {
			at, longest = j, fail[j-1]
		}
	}
	return at
}
