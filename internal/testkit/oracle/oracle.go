// Package oracle defines the right answers for tests: a naive search that shares
// no logic with any engine, and the cases that every engine is held to.
package oracle

import (
	"cmp"
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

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
	First    bool // the lowest number wins, and not the longest
	Unicode  bool // the letters of every script fold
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
	c.Patterns = append(slices.Clip(c.Patterns), automaton.Pattern{Bytes: ballast},
		automaton.Pattern{Bytes: ballast[:40]})
	c.Texts = append(slices.Clip(c.Texts), slices.Concat(ballast[:300], c.Patterns[0].Bytes))
	return c
}

// Overlapping tries every pattern at every position, and returns the matches
// ordered by end, then longest first, then by number.
func (c Case) Overlapping(text []byte) []Match {
	var found []Match
	for start := range text {
		for p := range c.Patterns {
			if len(text)-start >= len(c.Patterns[p].Bytes) && c.agrees(text[start:], &c.Patterns[p]) &&
				c.holds(text, start, &c.Patterns[p]) {
				found = append(found, Match{start, p})
			}
		}
	}
	slices.SortStableFunc(found, func(x, y Match) int { return c.end(x) - c.end(y) })
	return found
}

// All returns the successive matches that win.
func (c Case) All(text []byte) []Match {
	every := c.Overlapping(text)
	slices.SortFunc(every, func(x, y Match) int {
		return c.compare(x, y)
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

// compare puts first the match that wins.
func (c Case) compare(x, y Match) int {
	if c.First {
		return cmp.Or(x.Start-y.Start, x.Pattern-y.Pattern)
	}
	return cmp.Or(x.Start-y.Start, c.end(y)-c.end(x), x.Pattern-y.Pattern)
}

func (c Case) end(m Match) int { return m.Start + len(c.Patterns[m.Pattern].Bytes) }

// agrees reports whether text and p are the same as far as both go.
func (c Case) agrees(text []byte, p *automaton.Pattern) bool {
	for i := 0; i < len(text) && i < len(p.Bytes); i++ {
		want := p.Bytes[i]
		if cases := c.cases(p, i); cases != nil {
			here := string(text[i:min(i+len(cases[0]), len(text))])
			if i += len(cases[0]) - 1; !slices.ContainsFunc(cases,
				func(s string) bool { return strings.HasPrefix(s, here) }) {
				return false
			}
			continue
		}
		mask := byte(0xFF)
		if p.Mask != nil {
			mask = p.Mask[i]
		}
		folds := (c.Fold || c.Unicode) && !p.KeepCase || p.FoldCase
		if p.Wide && (i%2 == 1 || i+1 == len(p.Bytes) || p.Bytes[i+1] != 0 || p.Mask != nil && p.Mask[i+1] != 0xFF) {
			folds = false
		}
		if (text[i]^want)&mask != 0 && (!folds || (otherCase(text[i])^want)&mask != 0) {
			return false
		}
	}
	return true
}

// cases returns every case of the letter outside ASCII that starts at byte i of p, if it is to fold.
func (c Case) cases(p *automaton.Pattern, i int) (all []string) {
	if !c.Unicode || p.Wide || p.KeepCase || p.Bytes[i] < 0xC0 {
		return nil
	}
	r, size := utf8.DecodeRune(p.Bytes[i:])
	for j := i; j < i+size; j++ {
		if size == 1 || p.Mask != nil && p.Mask[j] != 0xFF || p.InHex != nil && p.InHex[j] {
			return nil
		}
	}
	for other := r; len(all) == 0 || other != r; other = unicode.SimpleFold(other) {
		if utf8.RuneLen(other) == size {
			all = append(all, string(other))
		}
	}
	return all
}

// What may not stand next to a match: under -w, for fullword, and for its wide form.
var (
	wordCharacter    = regexp.MustCompile(`^[\pL\pM\p{Nd}_]$`)
	emojiMark        = regexp.MustCompile(`^[\x{FE0E}\x{FE0F}\x{20E3}]$`)
	alphanumeric     = regexp.MustCompile(`^[0-9A-Za-z]$`)
	wideAlphanumeric = regexp.MustCompile(`^[0-9A-Za-z]\x00$`)
)

// holds reports whether the conditions of p hold for its bytes at text[start], as far as text goes.
func (c Case) holds(text []byte, start int, p *automaton.Pattern) bool {
	end := start + len(p.Bytes)
	for n := 1; n <= 4 && (c.Words || p.FullWord); n++ {
		if n <= start && c.joins(text[start-n:start], p) || end+n <= len(text) && c.joins(text[end:end+n], p) {
			return false
		}
	}
	return !p.Anchored || p.Offset == int64(start)
}

// joins reports whether b is one character that may not stand next to a match of p.
func (c Case) joins(b []byte, p *automaton.Pattern) bool {
	if p.FullWord && (!p.Wide && alphanumeric.Match(b) || p.Wide && wideAlphanumeric.Match(b)) {
		return true
	}
	if p.Wide {
		var units []uint16
		for i := 0; i < len(b) && len(b)%2 == 0; i += 2 {
			units = append(units, uint16(b[i])+256*uint16(b[i+1]))
		}
		b = []byte(string(utf16.Decode(units)))
	}
	return c.Words && wordCharacter.Match(b) && !emojiMark.Match(b)
}

// Awaits reports whether a match of pattern p, which rest follows, has yet to see its neighbour whole.
func (c Case) Awaits(rest []byte, p int) bool {
	switch pattern := c.Patterns[p]; {
	case pattern.Wide && (c.Words || pattern.FullWord):
		return len(rest) < 2 || c.Words && len(rest) < 4 && 0xD8 <= rest[1] && rest[1] <= 0xDB
	case c.Words:
		return !utf8.FullRune(rest)
	default:
		return pattern.FullWord && len(rest) == 0
	}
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
