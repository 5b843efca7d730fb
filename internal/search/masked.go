package search

// find returns the leftmost-longest match in b[from:], or -1 and -1.
func (m masked) find(f *filter, b []byte, from int) (int, Pattern) {
	best, pattern, limit := -1, -1, len(b)
	*f = filter{} // the last call went past its match, so what it saw is of no use
	for i, s := from, 0; i < limit; {
		i, s = m.advance(f, b[:limit], i, s)
		for p := int(m.First[s]) - 1; p >= 0; p = int(m.After[p]) - 1 {
			at := i - int(m.KeyEnds[p])
			better := best < 0 || at < best || at == best &&
				(m.Lengths[p] > m.Lengths[pattern] || m.Lengths[p] == m.Lengths[pattern] && p < pattern)
			if better && at >= from && m.fits(b, at, p) {
				best, pattern, limit = at, p, at+min(len(b)-at, m.Longest)
			}
		}
	}
	return best, Pattern(pattern)
}

// A hit is a match that waits for its turn to be reported.
type hit struct{ end, length, pattern int }

// before orders matches by end, then longest first, then by number.
func (h hit) before(g hit) bool {
	return h.end < g.end || h.end == g.end && (h.length > g.length || h.length == g.length && h.pattern < g.pattern)
}

// feed reports the matches in b that end after b[:from]. It returns 0, or -1 as
// soon as found returns false.
//
// Keys do not end in the order that their patterns do. So each round collects
// the next few matches in order, and the next round starts a little before them.
func (m masked) feed(f *filter, b []byte, from int, found func(int, Pattern) bool) int {
	var batch [32]hit
	for last := (hit{end: from}); ; {
		*f = filter{ahead: true}
		n, limit := 0, len(b)
		for i, s := max(last.end-m.Longest, 0), 0; i < limit; {
			i, s = m.advance(f, b[:limit], i, s)
			for p := int(m.First[s]) - 1; p >= 0; p = int(m.After[p]) - 1 {
				at, length := i-int(m.KeyEnds[p]), int(m.Lengths[p])
				h := hit{at + length, length, p}
				if h.end > limit || !last.before(h) || n == len(batch) && !h.before(batch[n-1]) || !m.fits(b, at, p) {
					continue
				}
				n = min(n+1, len(batch))
				j := n - 1
				for ; j > 0 && h.before(batch[j-1]); j-- {
					batch[j] = batch[j-1]
				}
				// Do not keep the caller waiting long for a match that is already found.
				batch[j], limit = h, h.end+min(limit-h.end, 4096+m.Longest)
				if n == len(batch) {
					limit = min(limit, batch[n-1].end)
				}
			}
		}
		for _, h := range batch[:n] {
			if h.end <= limit && !found(h.end-h.length, Pattern(h.pattern)) {
				return -1
			}
		}
		if n == len(batch) && batch[n-1].end == limit {
			last = batch[n-1]
		} else if last = (hit{end: limit}); limit == len(b) {
			return 0
		}
	}
}

// fits reports whether pattern p, whose key is in place, starts at b[at].
func (m masked) fits(b []byte, at, p int) bool {
	if at < 0 || int(m.Lengths[p]) > len(b)-at {
		return false
	}
	first, end := int(m.Checks[p]), int(m.Checks[p+1])
	values, masks := m.Values[first:end], m.Masks[first:end]
	for i, c := range b[at : at+len(masks)] {
		if m.Fold {
			if lower := c | 0x20; 'a' <= lower && lower <= 'z' && (c^0x20)&masks[i] == values[i] {
				continue
			}
		}
		if c&masks[i] != values[i] {
			return false
		}
	}
	return true
}
