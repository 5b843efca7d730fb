// Package regexset searches for many regular expressions at once, with DFAs.
//
// The syntax and the matches are exactly those of package [regexp]. The expressions are numbered from 0 in the order
// given. One search for literals serves the whole set, and each expression's DFA runs only where its literals occur.
//
// The states of the DFAs are built as searches need them, and are kept for later searches. Each search that is under
// way has a cache of its own, whose states take at most 32 MiB by default. A full cache is emptied, which costs time
// and never changes a result. Once the states that it needs have been built, a search allocates nothing.
//
// For expressions that are known when the program is built, "kmpgen -regexp" generates the same search as Go source.
package regexset

import (
	"fmt"
	"iter"

	"github.com/kmpgen/kmpgen/internal/regex/set"
)

// Options say how expressions are read.
type Options struct {
	// FoldCase puts (?i) before each expression.
	FoldCase bool

	// RedactGroup, if not empty, has redacting mask only the group of this name. A match whose expression lacks that
	// group, or in which the group took no part, is masked whole. It is an error if no expression has it.
	RedactGroup string

	// CacheSize is how many bytes one search may keep of states. 0 means 32 MiB. A smaller cache can cost time, and
	// never changes a result.
	CacheSize int
}

// A Set is some compiled expressions. It is safe for concurrent use.
type Set struct{ m *set.Machine }

// A Match is a match in b[Start:End] of the expression with the number Pattern.
type Match struct{ Start, End, Pattern int }

// Compile returns the set of some expressions. An error names the expression by its number, and wraps a
// [*regexp/syntax.Error] if the syntax is at fault.
//
// A set may have 10,000 expressions of 64 KiB each. With its counted repeats spelled out, an expression may have
// 200,000 characters, and the set 5,000,000. A set with no expressions matches nothing.
func Compile(exprs []string, opts Options) (*Set, error) {
	if opts.FoldCase {
		folded := make([]string, len(exprs))
		for i, expr := range exprs {
			folded[i] = "(?i)" + expr
		}
		exprs = folded
	}
	if opts.CacheSize < 0 {
		return nil, fmt.Errorf("regexset: CacheSize is %d, and cannot be negative", opts.CacheSize)
	}
	m, err := set.New(exprs)
	if err == nil && opts.RedactGroup != "" {
		err = m.MaskGroup(opts.RedactGroup)
	}
	if err != nil {
		return nil, fmt.Errorf("regexset: %w", err)
	}
	m.CacheSize = opts.CacheSize
	return &Set{m}, nil
}

// MustCompile is like [Compile], but panics if that fails.
func MustCompile(exprs []string, opts Options) *Set {
	s, err := Compile(exprs, opts)
	if err != nil {
		panic(err)
	}
	return s
}

// Contains reports whether any expression matches in b. It takes time linear in b.
func (s *Set) Contains(b []byte) bool { return s.m.Contains(b) }

// Find returns the first match of the alternation of all the expressions. It takes time linear in b.
func (s *Set) Find(b []byte) (Match, bool) { return converted(s.m.Find(b)) }

// All yields the matches that [regexp.Regexp.FindAllIndex] gives for the alternation of all the expressions.
func (s *Set) All(b []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		s.m.All(b)(func(m set.Match) bool { return yield(Match(m)) })
	}
}

// Count returns how many matches [Set.All] yields.
func (s *Set) Count(b []byte) int { return s.m.Count(b) }

// Each yields the matches that [regexp.Regexp.FindAllIndex] gives for each expression alone, ordered by start and then
// by number. The matches of different expressions may overlap.
func (s *Set) Each(b []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		s.m.Each(b)(func(m set.Match) bool { return yield(Match(m)) })
	}
}

// Which appends the number of each expression that matches in b to dst, in ascending order. It takes time linear in b.
func (s *Set) Which(dst []int, b []byte) []int { return s.m.Which(dst, b) }

// First returns the first match of the lowest-numbered expression that has a match in b.
func (s *Set) First(b []byte) (Match, bool) { return converted(s.m.First(b)) }

// Groups appends to dst the pairs of offsets that [regexp.Regexp.FindSubmatchIndex] gives for a match that was found
// in b: those of the whole match, and then those of each group, or -1 for a group that took no part. If b has no such
// match, Groups appends nothing.
func (s *Set) Groups(dst []int, b []byte, m Match) []int { return s.m.Groups(dst, b, set.Match(m)) }

// ReplaceFunc appends b to dst, except that the function with appends the replacement for each match of [Set.All].
// The two slices must not overlap, and the function must not change the match.
func (s *Set) ReplaceFunc(dst, b []byte, with func(dst, match []byte, p int) []byte) []byte {
	return s.m.ReplaceFunc(dst, b, with)
}

// Redact appends b to dst, with a mask instead of the match that each expression prefers at each offset, unless that
// is empty. Matches that overlap become one mask, and matches that only touch get a mask each. The two slices must not
// overlap.
func (s *Set) Redact(dst, b []byte, mask string) []byte { return s.m.Redact(dst, b, mask) }

// RedactFunc appends b to dst, except that the function with appends the replacement for each span that [Set.Redact]
// would mask. The patterns are the expressions that match in the span, each once and ascending. The slices dst and b
// must not overlap, and the function must neither change nor keep the span or the patterns.
func (s *Set) RedactFunc(dst, b []byte, with func(dst, span []byte, patterns []int) []byte) []byte {
	return s.m.RedactFunc(dst, b, with)
}

func converted(m set.Match, ok bool) (Match, bool) { return Match(m), ok }
