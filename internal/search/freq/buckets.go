package freq

// maxCuts is how many evenly spaced keys a bucket may start at. It bounds the time to plan.
const maxCuts = 64

// Buckets is how many groups of keys one byte of a prefilter's table tells apart.
const Buckets = 8

// BucketStarts returns where a bucket may start among n keys that are sorted by length: at
// evenly spaced keys, and wherever the length changes. The last number is n.
func BucketStarts(n int, length func(i int) int) (starts []int) {
	for i := range n {
		if i%(1+n/maxCuts) == 0 || length(i) != length(i-1) {
			starts = append(starts, i)
		}
	}
	return append(starts, n)
}

// CheapestCuts divides the range from 0 to n-1 into parts, some of which may be empty, so that the sum of their costs
// is least. It returns the start of each part followed by n-1, and the sum.
func CheapestCuts(n, parts int, cost func(from, to int) int64) (cuts []int, total int64) {
	costs := make([]int64, n*n)
	for from := range n {
		for to := from + 1; to < n; to++ {
			costs[to*n+from] = cost(from, to)
		}
	}

	// best[k*n+j] is the best way to get to j in k+1 parts.
	type choice struct {
		cost int64
		from int
	}
	best := make([]choice, parts*n)
	for k := range parts {
		for j := range n {
			c := choice{costs[j*n], 0}
			for i := 1; k > 0 && i < j; i++ {
				if sum := best[(k-1)*n+i].cost + costs[j*n+i]; sum < c.cost {
					c = choice{sum, i}
				}
			}
			best[k*n+j] = c
		}
	}
	cuts = make([]int, parts+1)
	cuts[parts] = n - 1
	for k := parts - 1; k > 0; k-- {
		cuts[k] = best[k*n+cuts[k+1]].from
	}
	return cuts, best[len(best)-1].cost
}
