package search

// A hit is a match, as far as that decides its turn to be reported.
type hit struct{ end, length, pattern int }

// before orders matches by end, then longest first, then by number.
func (h hit) before(g hit) bool {
	return h.end < g.end || h.end == g.end && (h.length > g.length || h.length == g.length && h.pattern < g.pattern)
}
