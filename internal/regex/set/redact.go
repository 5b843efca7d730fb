package set

import "slices"

// Redact appends b to dst, with a mask instead of the match that each expression prefers at each offset, unless that
// is empty. Matches that overlap become one mask, and matches that only touch get a mask each. The two slices must not
// overlap.
func (m *Machine) Redact(dst, b []byte, mask string) []byte {
	dst, done := m.appendRedacted(dst, b, mask)
	return append(dst, b[done:]...)
}

// RedactString is like Redact for a string. If nothing matches, it returns s itself.
func (m *Machine) RedactString(s, mask string) string {
	dst, done := m.appendRedacted(nil, viewOf(s), mask)
	return joined(dst, s[done:])
}

// appendRedacted appends b[:done] to dst with its matches masked, where done is the end of the last match.
func (m *Machine) appendRedacted(dst, b []byte, mask string) (_ []byte, done int) {
	m.toMask(b, func(found Match) bool {
		if found.Start == found.End {
			return true
		}
		if found.Start >= done {
			dst = append(dst, b[done:found.Start]...)
			dst = append(dst, mask...)
		}
		done = max(done, found.End)
		return true
	})
	return dst, done
}

// RedactFunc appends b to dst, except that the function with appends the replacement for each span that Redact would
// mask. The patterns are the expressions that match in the span, each once and ascending. The slices dst and b must not
// overlap, and the function must neither change nor keep the span or the patterns.
func (m *Machine) RedactFunc(dst, b []byte, with func(dst, span []byte, patterns []Pattern) []byte) []byte {
	var open overlap
	m.toMask(b, func(found Match) bool {
		if found.Start == found.End {
			return true
		}
		if found.Start >= open.end {
			dst = open.appendTo(dst, b, with)
			dst = append(dst, b[open.end:found.Start]...)
		}
		open.add(found)
		return true
	})
	dst = open.appendTo(dst, b, with)
	return append(dst, b[open.end:]...)
}

// An overlap is the span of some matches that overlap. It has no patterns before its first match, or once it has been
// put out.
type overlap struct {
	start, end int
	patterns   []Pattern
}

// add adds a match that starts no earlier than the others.
func (x *overlap) add(match Match) {
	if len(x.patterns) == 0 {
		x.start = match.Start
	}
	x.end = max(x.end, match.End)
	if i, isListed := slices.BinarySearch(x.patterns, match.Pattern); !isListed {
		x.patterns = slices.Insert(x.patterns, i, match.Pattern)
	}
}

// appendTo has a function append the replacement for the span, if it has any matches, and then forgets those.
func (x *overlap) appendTo(dst, b []byte, with func(dst, span []byte, patterns []Pattern) []byte) []byte {
	if len(x.patterns) > 0 {
		dst = with(dst, b[x.start:x.end:x.end], x.patterns)
		x.patterns = x.patterns[:0]
	}
	return dst
}

// toMask yields the parts of b that are to be masked, ordered by start.
func (m *Machine) toMask(b []byte, yield func(Match) bool) {
	if m.MasksGroups {
		m.groupsToMask(b, yield)
	} else {
		m.inOrder(b, ofChains, yield)
	}
}
