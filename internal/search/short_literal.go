package search

import "github.com/kmpgen/kmpgen/internal/search/vector"

// Index returns the start of the leftmost match in b, or -1.
func (m shortLiteral) Index(b []byte) int {
	if len(b) >= m.MinChainInput {
		return fewKeys(m).skip(&cursor{}, b, 0)
	}
	for i, end := 0, len(b)-m.MinKeyLen+1; i < end; i++ {
		if m.HasShortVector && vector.HasShortKernel && len(b) >= 16 {
			i = m.findInShortByVector(b, i, end)
		} else if m.FiltersTiny || end >= 16 {
			i = m.findInShort(b, i, end)
		}
		if i < 0 || i >= end {
			break
		}
		if m.Only.StartsKey(b, i) && (!m.Verify.Checked || m.Verify.FitsOnly(b, i, i+m.MinKeyLen)) {
			return i
		}
	}
	return -1
}

// leftmost returns the start, the end and the pattern of the first match in b[i:]. The start is -1 if there is none.
func (m shortLiteral) leftmost(c *cursor, b []byte, i int) (int, int, Pattern) {
	// Matches often come back to back, so offset i is tried before any prefilter.
	startsHere := len(b)-i >= m.MinKeyLen && m.Only.StartsKey(b, i)
	if !startsHere || m.Verify.Checked && !m.Verify.FitsOnly(b, i, i+m.MinKeyLen) {
		i = fewKeys(m).skip(c, b, i)
	}
	return i, i + m.MinKeyLen, 0
}

// feed calls found with each match that ends in b. It returns false as soon as found does.
func (m shortLiteral) feed(c *cursor, b []byte, found func(int, Pattern) bool) bool {
	if m.Verify.Checked || !m.Streams {
		at, _, _ := m.leftmost(c, b, 0)
		for at >= 0 && found(at, 0) {
			at, _, _ = m.leftmost(c, b, at+1)
		}
		return at < 0
	}
	s := c.state
	for i := 0; i < len(b); i++ {
		if s <= i && s < m.MinKeyLen && len(b)-i >= m.MinKeyLen {
			// Go to the last byte of the next match, or else to the last bytes of b.
			if at := fewKeys(m).skip(c, b, i-s); at >= 0 {
				i, s = at+m.MinKeyLen-1, m.MinKeyLen-1
			} else {
				i, s = len(b)-m.MinKeyLen, 0
			}
		}
		s = m.DFA.Step(s, b[i])
		if s == m.MinKeyLen && !found(i+1-s, 0) {
			return false
		}
	}
	c.state = s
	return true
}
