package regexset

import (
	"iter"

	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// ContainsString is like [Set.Contains] for a string.
func (s *Set) ContainsString(text string) bool { return s.Contains(verify.View(text)) }

// FindString is like [Set.Find] for a string.
func (s *Set) FindString(text string) (Match, bool) { return s.Find(verify.View(text)) }

// AllString is like [Set.All] for a string.
func (s *Set) AllString(text string) iter.Seq[Match] { return s.All(verify.View(text)) }

// CountString is like [Set.Count] for a string.
func (s *Set) CountString(text string) int { return s.Count(verify.View(text)) }

// EachString is like [Set.Each] for a string.
func (s *Set) EachString(text string) iter.Seq[Match] { return s.Each(verify.View(text)) }

// WhichString is like [Set.Which] for a string.
func (s *Set) WhichString(dst []int, text string) []int { return s.Which(dst, verify.View(text)) }

// FirstString is like [Set.First] for a string.
func (s *Set) FirstString(text string) (Match, bool) { return s.First(verify.View(text)) }

// GroupsString is like [Set.Groups] for a string.
func (s *Set) GroupsString(dst []int, text string, m Match) []int {
	return s.Groups(dst, verify.View(text), m)
}

// ReplaceStringFunc replaces each match of [Set.All] by what the function with returns for the match and the number of
// its expression. If nothing matches, it returns the text itself.
func (s *Set) ReplaceStringFunc(text string, with func(match string, p int) string) string {
	return s.m.ReplaceStringFunc(text, with)
}

// RedactString is like [Set.Redact] for a string. If nothing matches, it returns the text itself.
func (s *Set) RedactString(text, mask string) string { return s.m.RedactString(text, mask) }
