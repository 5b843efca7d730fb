package matcher

import "iter"

// Index returns the start of the first match in b, or -1.
func (m *Matcher) Index(b []byte) int { return m.machine().Index(b) }

// IndexString is [Matcher.Index] for a string.
func (m *Matcher) IndexString(s string) int { return m.machine().IndexString(s) }

// Find returns the start and the pattern of the first match in b, or -1 and -1.
func (m *Matcher) Find(b []byte) (start, pattern int) { return m.machine().Find(b) }

// FindString is [Matcher.Find] for a string.
func (m *Matcher) FindString(s string) (start, pattern int) { return m.machine().FindString(s) }

// Contains reports whether b holds a match.
func (m *Matcher) Contains(b []byte) bool { return m.machine().Contains(b) }

// ContainsString is [Matcher.Contains] for a string.
func (m *Matcher) ContainsString(s string) bool { return m.machine().ContainsString(s) }

// Count returns the number of successive matches in b that do not overlap.
func (m *Matcher) Count(b []byte) int { return m.machine().Count(b) }

// CountString is [Matcher.Count] for a string.
func (m *Matcher) CountString(s string) int { return m.machine().CountString(s) }

// All yields the start and the pattern of successive matches in b that do not overlap. A match
// ends at start + m.Len(pattern).
func (m *Matcher) All(b []byte) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) { m.machine().All(b)(yield) }
}

// AllString is [Matcher.All] for a string.
func (m *Matcher) AllString(s string) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) { m.machine().AllString(s)(yield) }
}

// Overlapping yields every occurrence in b, ordered by end, then longest first, then by number.
func (m *Matcher) Overlapping(b []byte) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) { m.machine().Overlapping(b)(yield) }
}

// OverlappingString is [Matcher.Overlapping] for a string.
func (m *Matcher) OverlappingString(s string) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) { m.machine().OverlappingString(s)(yield) }
}

// LastIndex returns the greatest start of any occurrence in b, or -1.
func (m *Matcher) LastIndex(b []byte) int { return m.machine().LastIndex(b) }

// LastIndexString is [Matcher.LastIndex] for a string.
func (m *Matcher) LastIndexString(s string) int { return m.machine().LastIndexString(s) }

// Prefix returns the pattern that wins at the start of b, or -1 and false.
func (m *Matcher) Prefix(b []byte) (pattern int, ok bool) { return m.machine().Prefix(b) }

// PrefixString is [Matcher.Prefix] for a string.
func (m *Matcher) PrefixString(s string) (pattern int, ok bool) { return m.machine().PrefixString(s) }

// Cut slices b around its first match. Without one, it returns b, nil and false.
func (m *Matcher) Cut(b []byte) (before, after []byte, found bool) { return m.machine().Cut(b) }

// CutString is [Matcher.Cut] for a string.
func (m *Matcher) CutString(s string) (before, after string, found bool) {
	return m.machine().CutString(s)
}

// Which appends each pattern that occurs in b to dst, once and in ascending order.
func (m *Matcher) Which(dst []int, b []byte) []int { return m.machine().Which(dst, b) }

// WhichString is [Matcher.Which] for a string.
func (m *Matcher) WhichString(dst []int, s string) []int { return m.machine().WhichString(dst, s) }
