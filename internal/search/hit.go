package search

// A hit is a match.
type hit struct{ start, end, pattern int }

// before orders matches by end, then longest first, then by number.
func (h hit) before(g hit) bool {
	return h.end < g.end || h.end == g.end && (h.start < g.start || h.start == g.start && h.pattern < g.pattern)
}

// beats reports whether h wins over g as the leftmost match.
func (m *Machine) beats(c *cursor, h, g hit) bool {
	if m.First && !c.longest {
		return h.start < g.start || h.start == g.start && h.pattern < g.pattern
	}
	return h.start < g.start || h.start == g.start && (h.end > g.end || h.end == g.end && h.pattern < g.pattern)
}
