package search

import "github.com/kmpgen/kmpgen/internal/plan"

// undecided returns the first place from i on where more input may yet make, lengthen or
// undo a match of a pattern below some number, or len(b) if there is none.
func (m *Machine) undecided(c *cursor, b []byte, i, below int) int {
	if m.Lazy {
		m.Once.Do(m.derive)
	}
	if m.Neighbours {
		i = max(i, len(b)-m.Longest-m.Context+1) // even a whole match waits for the character after it
	} else {
		i = max(i, len(b)-m.Longest+1)
	}
	if m.Indexed {
		return m.firstOpening(c, b, i, below)
	}
	if m.Tries {
		for ; i < len(b); i++ {
			for n := range m.Patterns {
				if m.mayGoOn(c, b, i, n, below) {
					return i
				}
			}
		}
		return len(b)
	}
	s := 0
	for _, x := range b[min(i, len(b)):] {
		s = m.step(s, x)
	}
	if m.Chain {
		return len(b) - s
	}
	if m.Ending[s] == 0 {
		return len(b) - int(m.Depths[s])
	}
	// A pattern ends here, so it may be that only a shorter part can go on.
	start := len(b)
	for x := 0; x < 256; x++ {
		start = min(start, len(b)+1-int(m.Depths[m.step(s, byte(x))]))
	}
	return start
}

// isFinal reports whether pattern p at b[at], which is the leftmost-longest match from i on,
// stays that whatever input follows.
func (m *Machine) isFinal(c *cursor, b []byte, i, at int, p Pattern) bool {
	open := m.undecided(c, b, i, m.Total)
	return at < open || m.First && at == open && at < m.undecided(c, b, at, int(p)+1)
}

// mayGoOn reports whether it depends on more input if entry n matches at b[at], in a form
// whose number is below some other.
func (m *Machine) mayGoOn(c *cursor, b []byte, at, n, below int) (open bool) {
	e := &m.Patterns[n]
	if m.Pieced && e.From < e.To {
		m.follow(b, at, -1, e, e.From, e.Number, func(end, p int) {
			open = open || (!m.First || p < below) && (end > len(b) || m.Neighbours && m.awaits(b[end:], e))
		})
	} else {
		end := at + len(e.Text)
		open = (!m.First || m.Pieced && e.Number < below || !m.Pieced && n < below) &&
			(end > len(b) || m.Neighbours && m.awaits(b[end:], e)) && m.startsText(b[at:min(end, len(b))], e)
	}
	return open && (!m.Offsets || !m.Anchored && !e.Anchored || c.base+int64(at) == e.Offset) && (!m.Neighbours || !m.joinsBefore(b[:at], e))
}

// startsText reports whether the text of e starts with b.
func (m *Machine) startsText(b []byte, e *plan.Entry) bool {
	if m.Masks && e.Mask != "" {
		return m.fitsMask(b, e.Text, e.Mask)
	}
	if !m.Case.Folds || m.Exacts && e.Exact {
		return string(b) == e.Text[:len(b)]
	}
	if m.Case.Unicode {
		return m.Case.SameText(b, e.Text)
	}
	for i, x := range b {
		if m.Class[x] != m.Class[e.Text[i]] {
			return false
		}
	}
	return true
}
