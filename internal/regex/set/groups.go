package set

// Groups appends to dst the start and the end of a match in b, and then those of each group of its expression, as
// FindSubmatchIndex of package regexp gives them. If b has no such match, Groups appends nothing.
func (m *Machine) Groups(dst []int, b []byte, match Match) []int {
	if match.Start < 0 || match.Start > match.End || match.End > len(b) {
		return dst
	}
	if m.InLibrary {
		if m.isWholeWord(b, match) {
			return append(dst, match.Start, match.End)
		}
	}
	return m.appendGroups(dst, b, match)
}

// GroupsString is like Groups for a string.
func (m *Machine) GroupsString(dst []int, s string, match Match) []int {
	return m.Groups(dst, viewOf(s), match)
}
