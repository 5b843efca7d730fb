package search

// Index returns the start of the leftmost match in b, or -1.
func (m direct) Index(b []byte) int {
	if len(b) >= m.Brief {
		return oneKey(m).skip(&cursor{}, b, 0)
	}
	for i, end := 0, len(b)-m.Span+1; i < end; i++ {
		if m.Vector && hasBriefKernel && len(b) >= 16 {
			if i = m.briefKernel(b, i, end); i >= end {
				break
			}
		} else if m.BriefByRare {
			n := byRareByte(m).seek(nil, b, i, end, m.BriefOffset)
			if i += n; n < 0 {
				break
			}
		} else if end >= 16 {
			n := byWords(m).seek(nil, b, i, end, 0)
			if i += n; n < 0 {
				break
			}
		}
		if m.startsKey(b, i) && (!m.Checked || m.fitsAt(b, i)) {
			return i
		}
	}
	return -1
}

// leftmost returns the start of the first match in b[i:] or -1, its end, and its pattern.
func (m direct) leftmost(c *cursor, b []byte, i int) (int, int, Pattern) {
	if len(b)-i < m.Span || !m.startsKey(b, i) || m.Checked && !m.fitsAt(b, i) {
		i = oneKey(m).skip(c, b, i) // unless matches come back to back, as they often do
	}
	return i, i + m.Span, 0
}

// feed reports the matches that end in b, and returns false as soon as found does.
func (m direct) feed(c *cursor, b []byte, found func(int, Pattern) bool) bool {
	if m.Checked || !m.Streams {
		at, _, _ := m.leftmost(c, b, 0)
		for at >= 0 && found(at, 0) {
			at, _, _ = m.leftmost(c, b, at+1)
		}
		return at < 0
	}
	s := c.state
	for i := 0; i < len(b); i++ {
		if s <= i && s < m.Span && len(b)-i >= m.Span {
			// Go to the last byte of the next match, or else to the last bytes of b.
			if at := oneKey(m).skip(c, b, i-s); at >= 0 {
				i, s = at+m.Span-1, m.Span-1
			} else {
				i, s = len(b)-m.Span, 0
			}
		}
		if s = m.step(s, b[i]); s == m.Span && !found(i+1-s, 0) {
			return false
		}
	}
	c.state = s
	return true
}
