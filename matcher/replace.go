package matcher

import "io"

// Replace appends b to dst, with each match of [Matcher.All] replaced by what with returns for
// its pattern. The two slices must not overlap.
func (m *Matcher) Replace(dst, b []byte, with func(p int) string) []byte {
	return m.machine().Replace(dst, b, with)
}

// ReplaceString is [Matcher.Replace] for a string. If nothing matches, it returns s itself.
func (m *Matcher) ReplaceString(s string, with func(p int) string) string {
	return m.machine().ReplaceString(s, with)
}

// NewReplacer is [Matcher.Replace] for a stream, which it passes on to w. It holds back only
// what may yet be part of a match. Close writes that, and does not close w.
func (m *Matcher) NewReplacer(w io.Writer, with func(p int) string) io.WriteCloser {
	return m.machine().NewReplacer(w, with)
}

// ReplaceFunc is like [Matcher.Replace], but with sees the match, which it must not change or keep,
// and appends what is to stand in its place.
func (m *Matcher) ReplaceFunc(dst, b []byte, with func(dst, match []byte, p int) []byte) []byte {
	return m.machine().ReplaceFunc(dst, b, with)
}

// ReplaceStringFunc is like [Matcher.ReplaceString], but with sees the match.
func (m *Matcher) ReplaceStringFunc(s string, with func(match string, p int) string) string {
	return m.machine().ReplaceStringFunc(s, with)
}

// NewReplacerFunc is like [Matcher.NewReplacer], with a function as for [Matcher.ReplaceFunc].
func (m *Matcher) NewReplacerFunc(w io.Writer, with func(dst, match []byte, p int) []byte) io.WriteCloser {
	return m.machine().NewReplacerFunc(w, with)
}

// Redact appends b to dst without any byte of any occurrence. Occurrences that overlap become
// one mask, and those that only touch get one each. The two slices must not overlap.
func (m *Matcher) Redact(dst, b []byte, mask string) []byte { return m.machine().Redact(dst, b, mask) }

// RedactString is [Matcher.Redact] for a string. If nothing matches, it returns s itself.
func (m *Matcher) RedactString(s, mask string) string { return m.machine().RedactString(s, mask) }

// NewRedactor is [Matcher.Redact] for a stream, which it passes on to w. It holds back only
// what may yet be part of a match. Close writes that, and does not close w.
func (m *Matcher) NewRedactor(w io.Writer, mask string) io.WriteCloser {
	return m.machine().NewRedactor(w, mask)
}
