package plan

import "github.com/kmpgen/kmpgen/automaton"

// A repetition counts from minPeriodic bytes on, and is looked for in the first maxPeriodScan.
const (
	minPeriodic   = 8
	maxPeriodScan = 64 << 10
)

// periodBreak returns where the longest repetition at the start of key ends, or 0
// if there is none to speak of. Input that goes on repeating differs only there.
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
