package search

// leftmost returns the start, the end and the pattern of the leftmost-longest match in
// b[from:]. Its start is -1 if there is none.
func (m masked) leftmost(f *filter, b []byte, from int) (int, int, Pattern) {
	if m.Anchored {
		b = m.reachable(f, b)
	}
	start, end, pattern, limit := -1, -1, -1, len(b)
	*f = filter{base: f.base} // the last call went past its match, so what it saw is of no use
	for i, s := from, 0; i < limit; {
		i, s = m.advance(f, b[:limit], i, s)
		for p := int(m.First[s]) - 1; p >= 0; p = int(m.After[p]) - 1 {
			e := &m.Patterns[p]
			at := i + e.Trail - len(e.Text)
			better := start < 0 || at < start || at == start && (i+e.Trail > end || i+e.Trail == end && p < pattern)
			if better && at >= from && e.Trail <= len(b)-i && m.fits(f, b, at, p) {
				start, end, pattern, limit = at, i+e.Trail, p, at+min(len(b)-at, m.Longest)
			}
		}
	}
	return start, end, Pattern(pattern)
}

// feed reports the matches in b. It returns false as soon as found does.
//
// Keys do not end in the order that their patterns do. So each round collects
// the next few matches in order, and the next round starts a little before them.
func (m masked) feed(f *filter, b []byte, found func(int, Pattern) bool) bool {
	if m.Anchored {
		b = m.reachable(f, b)
	}
	var batch [32]hit
	for last := (hit{}); ; {
		*f = filter{ahead: true, base: f.base}
		n, limit := 0, len(b)
		for i, s := max(last.end-m.Longest, 0), 0; i < limit; {
			i, s = m.advance(f, b[:limit], i, s)
			for p := int(m.First[s]) - 1; p >= 0; p = int(m.After[p]) - 1 {
				h := hit{i + m.Patterns[p].Trail, len(m.Patterns[p].Text), p}
				if h.end > limit || h.length > h.end || !last.before(h) || n == len(batch) && !h.before(batch[n-1]) ||
					!m.fits(f, b, h.end-h.length, p) {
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
				return false
			}
		}
		if n == len(batch) && batch[n-1].end == limit {
			last = batch[n-1]
		} else if last = (hit{limit, 0, 0}); limit == len(b) {
			return true
		}
	}
}
