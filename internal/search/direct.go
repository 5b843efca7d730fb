package search

import "github.com/kmpgen/kmpgen/internal/plan"

// Index returns the start of the leftmost match in b, or -1.
func (m direct) Index(b []byte) int {
	if len(b) >= m.Span+16 && (!m.Vector || !hasPairKernel || len(b) >= plan.ShortVector) {
		return m.skip(&filter{}, b, 0)
	}
	for i, end := 0, len(b)-m.Span+1; i < end; i++ { // too short for a filter to pay
		if m.Vector && hasPairKernel && len(b) >= 16 {
			if i = m.pairKernel(b, i, end); i >= end {
				break
			}
		}
		if m.startsKey(b, i) && (!m.WholeWords || isWord(b, i, i+m.Span)) {
			return i
		}
	}
	return -1
}

// leftmost returns the start of the first match in b[i:] or -1, its end, and its pattern.
func (m direct) leftmost(f *filter, b []byte, i int) (int, int, Pattern) {
	if len(b)-i < m.Span || !m.startsKey(b, i) || m.WholeWords && !isWord(b, i, i+m.Span) {
		i = m.skip(f, b, i) // unless matches come back to back, as they often do
	}
	return i, i + m.Span, 0
}

// feed reports the matches that end in b until found returns false, and moves f.state past b.
func (m direct) feed(f *filter, b []byte, found func(int, Pattern) bool) bool {
	s := f.state
	for i := 0; i < len(b); i++ {
		if s <= i && s < m.Span && len(b)-i >= m.Span {
			// Go to the last byte of the next match, or else to the last bytes of b.
			if at := m.skip(f, b, i-s); at >= 0 {
				i, s = at+m.Span-1, m.Span-1
			} else {
				i, s = len(b)-m.Span, 0
			}
		}
		if s = m.step(s, b[i]); s == m.Span && (!m.WholeWords || isWord(b, i+1-s, i+1)) && !found(i+1-s, 0) {
			return false
		}
	}
	f.state = s
	return true
}
