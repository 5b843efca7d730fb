package search

// leftmost returns the start, the end and the pattern of the leftmost-longest match in
// b[i:]. Its start is -1 if there is none.
func (m trie) leftmost(f *filter, b []byte, i int) (int, int, Pattern) {
	if m.Anchored {
		b = m.reachable(f, b)
	}
	s, p := 0, -1
	for p < 0 {
		if i >= len(b) {
			return -1, -1, -1
		}
		i, s = m.advance(f, b, i, s)
		if p = int(m.First[s]) - 1; m.Checked {
			p = m.firstFit(f, b, i, p)
		}
	}
	// Go on for as long as a match that starts here or earlier is under way.
	start, end := i-len(m.Patterns[p].Text), i
	for i < len(b) {
		s = m.step(s, b[i])
		if i++; i-int(m.Depths[s]) > start {
			break
		}
		q := int(m.First[s]) - 1
		if m.Checked {
			q = m.firstFit(f, b, i, q)
		}
		if q >= 0 && i-len(m.Patterns[q].Text) <= start {
			start, end, p = i-len(m.Patterns[q].Text), i, q
		}
	}
	return start, end, Pattern(p)
}

// firstFit returns the first pattern, in the list from p on, that matches up to b[:end], or -1.
func (m trie) firstFit(f *filter, b []byte, end, p int) int {
	for p >= 0 && !m.fits(f, b, end-len(m.Patterns[p].Text), p) {
		p = int(m.After[p]) - 1
	}
	return p
}

// feed reports the matches that end in b until found returns false, and moves f.state past b.
func (m trie) feed(f *filter, b []byte, found func(int, Pattern) bool) bool {
	if m.Anchored {
		b = m.reachable(f, b)
	}
	s := f.state
	for i := 0; i < len(b); {
		i, s = m.advance(f, b, i, s)
		for p := int(m.First[s]) - 1; p >= 0; p = int(m.After[p]) - 1 {
			if at := i - len(m.Patterns[p].Text); (!m.Checked || m.fits(f, b, at, p)) && !found(at, Pattern(p)) {
				return false
			}
		}
	}
	f.state = s
	return true
}

// advance runs the automaton over b[i:] until a key ends or b does. Whenever the
// candidate that it was following has failed, it jumps to the next one.
func (m trie) advance(f *filter, b []byte, i, s int) (int, int) {
	if m.Lazy {
		m.Once.Do(m.derive)
	}
	if !m.OneKey && !m.Anchored && len(b)-i < m.Short {
		f.resume = len(b) // the automaton alone is faster than setting up a filter
	}
	for {
		for resume := f.resume; i < len(b) && i-int(m.Depths[s]) < resume; {
			if m.Dense || s < m.Tabled {
				s = int(m.Next[m.Class[b[i]]][s])
			} else {
				s = m.step(s, b[i])
			}
			if i++; m.First[s] != 0 {
				return i, s
			}
		}
		if i == len(b) {
			return i, s
		}
		at := m.skip(f, b, i-int(m.Depths[s]))
		if f.resume = max(f.resume, at+1); at < 0 {
			at, f.resume = len(b)-m.Span+1, len(b) // the filters cannot judge the rest
		}
		if at >= i {
			i, s = at, 0
		}
	}
}
