package search

// A hit is a match of a pattern in b[start:end].
type hit struct{ start, end, pattern int }

// before reports whether h is reported before g. Matches are ordered by end, then longest first, then by pattern.
func (h hit) before(g hit) bool {
	if h.end != g.end {
		return h.end < g.end
	}
	return h.start < g.start || h.start == g.start && h.pattern < g.pattern
}

// beats reports whether h wins over g as the leftmost match.
func (m *Machine) beats(c *cursor, h, g hit) bool {
	if h.start != g.start {
		return h.start < g.start
	}
	if m.First && !c.longest {
		return h.pattern < g.pattern
	}
	return h.end > g.end || h.end == g.end && h.pattern < g.pattern
}
