package set

import (
	"cmp"
	"slices"
)

// groupsToMask is like toMask, if only a group of each match is to be masked.
func (m *Machine) groupsToMask(b []byte, yield func(Match) bool) {
	s := m.acquire()
	defer m.release(s)
	s.parts = s.parts[:0]
	collect := func(chain Match) bool {
		s.parts = m.appendGroupsOf(s, s.parts, b, chain)
		return true
	}
	if m.Several {
		m.merge(s, b, ofChains, collect)
	} else {
		m.successive(s, b, ofChains, collect)
	}
	slices.SortFunc(s.parts, compareMatches)
	for _, part := range s.parts {
		yield(part)
	}
}

// compareMatches orders matches by start and then by number.
func compareMatches(x, y Match) int {
	if x.Start != y.Start {
		return cmp.Compare(x.Start, y.Start)
	}
	return cmp.Compare(x.Pattern, y.Pattern)
}

// appendGroupsOf appends what is to be masked of the match at each offset of a chain, in no particular order.
//
// Most offsets have no match, and their DFA dies at once. If many have a long one, a single pass finds them all.
func (m *Machine) appendGroupsOf(s *search, parts []Match, b []byte, chain Match) []Match {
	const readsPerByte = 64
	e := int32(chain.Pattern)
	groups := m.Expressions[e].Masked
	if groups == nil {
		return append(parts, chain)
	}
	found := func(offsets []int) { parts = appendMasked(parts, offsets, groups, chain.Pattern) }
	allowance := readsPerByte * int64(chain.End-chain.Start)
	for at := chain.Start; at < chain.End; {
		if allowance < 0 {
			m.dfaFor(s, e, FindsGroups).AtEachOffset(b, at, chain.End, found)
			break
		}
		d := m.anchored(s, e)
		end, reached := d.MatchAt(b, at, chain.End)
		allowance -= int64(reached - at)
		if end > at {
			s.offsets = m.dfaFor(s, e, FindsGroups).AppendGroups(s.offsets[:0], b, at, end)
			found(s.offsets)
		}
		_, size := d.Classes.After(b, at)
		at += size
	}
	return parts
}

// appendMasked appends those of some groups of a match that took part in it, or else the whole match.
func appendMasked(parts []Match, offsets, groups []int, p Pattern) []Match {
	tookPart := false
	for _, group := range groups {
		if offsets[2*group] >= 0 {
			parts = appendPart(parts, Match{Start: offsets[2*group], End: offsets[2*group+1], Pattern: p})
			tookPart = true
		}
	}
	if !tookPart {
		parts = appendPart(parts, Match{Start: offsets[0], End: offsets[1], Pattern: p})
	}
	return parts
}

// appendPart appends a part that is to be masked, or joins it to the last one if the two overlap.
func appendPart(parts []Match, part Match) []Match {
	if part.Start == part.End {
		return parts
	}
	if n := len(parts) - 1; n >= 0 && parts[n].Pattern == part.Pattern {
		if last := &parts[n]; last.Start < part.End && part.Start < last.End {
			last.Start = min(last.Start, part.Start)
			last.End = max(last.End, part.End)
			return parts
		}
	}
	return append(parts, part)
}
