package schedule

import (
	"math"

	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// enoughMatches returns, for each of n strings, a count from which on more matches cannot change a
// condition by way of the operator #. It is 0 unless that is used, and only ever compared with numbers.
func enoughMatches(root *syntax.Node, n int) []int32 {
	enough, bounds := make([]int32, n), map[*syntax.Node]int32{}
	root.Any(func(node *syntax.Node) bool {
		if syntax.Equal <= node.Op && node.Op <= syntax.GreaterEqual {
			for i, arg := range node.Args {
				if other := node.Args[1-i]; other.Op == syntax.IntLit {
					bounds[arg] = int32(min(max(other.Int, 0), math.MaxInt32-1) + 1)
				}
			}
		} else if node.Op == syntax.Count {
			bound, ok := bounds[node]
			if !ok {
				bound = math.MaxInt32
			}
			for i := range enough {
				if node.Refs == nil || node.Refs[0] == i { // within a loop, # may be any string
					enough[i] = max(enough[i], bound)
				}
			}
		}
		return false
	})
	for i := range enough {
		if enough[i] == math.MaxInt32 {
			enough[i] = 0
		}
	}
	return enough
}
