package set

import "regexp"

// Groups appends to dst the start and the end of a match in b, and then those of each group of its expression, as
// FindSubmatchIndex of package regexp gives them. If b has no such match, Groups appends nothing.
func (m *Machine) Groups(dst []int, b []byte, match Match) []int {
	isKnown := 0 <= match.Pattern && int(match.Pattern) < len(m.Expressions)
	if !isKnown || match.Start < 0 || match.Start > match.End || match.End > len(b) {
		return dst
	}
	// A byte on each side of the match is all that its assertions can depend on.
	before := min(match.Start, 1)
	after := min(len(b)-match.End, 1)
	from := match.Start - before
	offsets := m.capturer(match.Pattern, before, after).FindSubmatchIndex(b[from : match.End+after])
	if offsets == nil {
		return dst
	}
	dst = append(dst, match.Start, match.End)
	for _, offset := range offsets[2:] {
		if offset >= 0 {
			offset += from
		}
		dst = append(dst, offset)
	}
	return dst
}

// GroupsString is like Groups for a string.
func (m *Machine) GroupsString(dst []int, s string, match Match) []int {
	return m.Groups(dst, viewOf(s), match)
}

// capturer returns an expression that matches a whole text, if expression p matches all but so many characters at its
// start and at its end. It is compiled at its first use.
func (m *Machine) capturer(p Pattern, before, after int) *regexp.Regexp {
	slot := &m.Capturers[p][2*before+after]
	if slot.Load() == nil {
		margins := [2]string{"", "(?s:.)"}
		head := `\A` + margins[before] + "(?:" + m.Expressions[p].Source
		tail := ")" + margins[after] + `\z`
		compiled, err := regexp.Compile(head + tail)
		if err != nil {
			compiled = regexp.MustCompile(head + `\E` + tail) // The expression ends within a \Q.
		}
		slot.Store(compiled)
	}
	return slot.Load()
}
