package search

import "github.com/kmpgen/kmpgen/internal/search/verify"

// LastIndex returns the greatest start of any occurrence in b, or -1. It searches from the end, in windows that grow.
func (m *Machine) LastIndex(b []byte) int {
	if m.Verify.Anchored {
		b = m.reachable(&cursor{}, b)
	}
	last := -1
	size := 64 + m.Longest
	for end := len(b); end > 0 && last < 0; {
		// The window has the matches that start in b[start:end], and those lie within b[from:to].
		start := max(end-size, 0)
		from := start
		to := end + min(len(b)-end, m.Longest-1)
		if m.Verify.Neighbours {
			from = max(from-m.Verify.Context, 0)
			to += min(len(b)-to, m.Verify.Context)
		}
		m.scatter(&cursor{base: int64(from)}, b[from:to], func(at int, _ Pattern) bool {
			at += from
			if at > last && (!m.Verify.Neighbours || start <= at && at < end) {
				last = at
			}
			return true
		})
		end = start
		size = min(2*size, 16<<10+8*m.Longest)
	}
	return last
}

// LastIndexString returns the greatest start of any occurrence in s, or -1.
func (m *Machine) LastIndexString(s string) int { return m.LastIndex(verify.View(s)) }
