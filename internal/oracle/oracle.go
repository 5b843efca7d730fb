// Package oracle defines the right answers for tests: a naive search that shares
// no logic with any engine, and the cases that every engine is held to.
package oracle

import (
	"cmp"
	"iter"
	"regexp"
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
)

// A Match is an occurrence of a pattern.
type Match struct{ Start, Pattern int }

// A Case is a set of patterns with texts to search.
type Case struct {
	Name     string
	Patterns []automaton.Pattern
	Fold     bool
	Texts    [][]byte
	Words    bool
}

// Automaton builds the case's automaton, and panics if the case is not valid.
func (c Case) Automaton() *automaton.Automaton {
	a, err := automaton.New(c.Patterns, automaton.Options{FoldCase: c.Fold, WholeWords: c.Words})
	if err != nil {
		panic(err)
	}
	return a
}

// EveryByte returns n bytes that count upwards.
func EveryByte(n int) []byte {
	b := make([]byte, n)
	for i := range b {
		b[i] = byte(i)
	}
	return b
}

// Oversized adds a pattern to c that makes its transition table too large to be
// filled unasked. It also adds a start of that pattern, and a text that holds this
// one, goes deeper and falls back.
func (c Case) Oversized() Case {
	ballast := EveryByte(5000)
	c.Patterns = append(slices.Clip(c.Patterns), automaton.Pattern{Bytes: ballast}, automaton.Pattern{Bytes: ballast[:40]})
	c.Texts = append(slices.Clip(c.Texts), slices.Concat(ballast[:300], c.Patterns[0].Bytes))
	return c
}

// Overlapping tries every pattern at every position, and returns the matches
// ordered by end, then longest first, then by number.
func (c Case) Overlapping(text []byte) []Match {
	var found []Match
	for start := range text {
		for p := range c.Patterns {
			if c.matchesAt(text[start:], &c.Patterns[p]) && c.holds(text, start, &c.Patterns[p]) {
				found = append(found, Match{start, p})
			}
		}
	}
	slices.SortStableFunc(found, func(x, y Match) int { return c.end(x) - c.end(y) })
	return found
}

// All returns the successive leftmost-longest matches.
func (c Case) All(text []byte) []Match {
	every := c.Overlapping(text)
	slices.SortFunc(every, func(x, y Match) int {
		return cmp.Or(x.Start-y.Start, c.end(y)-c.end(x), x.Pattern-y.Pattern)
	})
	var found []Match
	from := 0
	for _, m := range every {
		if m.Start >= from {
			found, from = append(found, m), c.end(m)
		}
	}
	return found
}

func (c Case) end(m Match) int { return m.Start + len(c.Patterns[m.Pattern].Bytes) }

func (c Case) matchesAt(text []byte, p *automaton.Pattern) bool {
	if len(text) < len(p.Bytes) {
		return false
	}
	for i, want := range p.Bytes {
		mask := byte(0xFF)
		if p.Mask != nil {
			mask = p.Mask[i]
		}
		folds := c.Fold || p.FoldCase
		if p.Wide && (i%2 == 1 || i+1 == len(p.Bytes) || p.Bytes[i+1] != 0 || p.Mask != nil && p.Mask[i+1] != 0xFF) {
			folds = false
		}
		if (text[i]^want)&mask != 0 && (!folds || (otherCase(text[i])^want)&mask != 0) {
			return false
		}
	}
	return true
}

// What may not stand next to a match: under -w, for fullword, and for its wide form.
var (
	wordCharacter    = regexp.MustCompile(`^[\pL\pM\p{Nd}_]$`)
	alphanumeric     = regexp.MustCompile(`^[0-9A-Za-z]$`)
	wideAlphanumeric = regexp.MustCompile(`^[0-9A-Za-z]\x00$`)
)

// holds reports whether the conditions of p hold for its bytes at text[start].
func (c Case) holds(text []byte, start int, p *automaton.Pattern) bool {
	touches := func(neighbour *regexp.Regexp) bool {
		end := start + len(p.Bytes)
		for n := 1; n <= 4; n++ {
			if n <= start && neighbour.Match(text[start-n:start]) || end+n <= len(text) && neighbour.Match(text[end:end+n]) {
				return true
			}
		}
		return false
	}
	return !(p.Anchored && p.Offset != int64(start) || c.Words && touches(wordCharacter) ||
		p.FullWord && !p.Wide && touches(alphanumeric) || p.FullWord && p.Wide && touches(wideAlphanumeric))
}

func otherCase(c byte) byte {
	switch {
	case 'a' <= c && c <= 'z':
		return c - 'a' + 'A'
	case 'A' <= c && c <= 'Z':
		return c - 'A' + 'a'
	}
	return c
}

// Collect gathers what a search yields.
func Collect(seq iter.Seq2[int, int]) []Match {
	var found []Match
	for start, p := range seq {
		found = append(found, Match{start, p})
	}
	return found
}

// Open returns, for each length n of text, the first place where text[:n] has the start of a
// match that is longer than what is there, or n. It leaves out what neighbours decide.
func (c Case) Open(text []byte) []int {
	open := make([]int, len(text)+1)
	for n := range open {
		open[n] = n
		for start := n - 1; start >= 0; start-- {
			for _, p := range c.Patterns {
				if rest := n - start; rest < len(p.Bytes) && (!p.Anchored || p.Offset == int64(start)) && c.matchesAt(slices.Concat(text[start:n], p.Bytes[rest:]), &p) {
					open[n] = start
				}
			}
		}
	}
	return open
}
