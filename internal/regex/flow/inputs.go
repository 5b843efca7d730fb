package flow

import (
	"cmp"
	"regexp/syntax"
	"slices"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/regex"
)

// Inputs returns texts that together take every transition of the automaton of some expressions, or nil if that is too
// large. Each is a shortest way to a state, a character for one of its cases, and a shortest way on to a match.
func Inputs(trees []*syntax.Regexp) (inputs []string) {
	result := Span
	if len(trees) == 1 {
		result = Groups
	}
	g := build(trees, Scanning, result)
	if g == nil {
		g = build(trees, AtOffset, result)
	}
	if g == nil {
		return nil
	}
	endings := g.endings()
	ways := map[*Block]string{g.Blocks[0]: ""}
	for _, b := range g.Blocks { // These are in the order in which they are first reached.
		for _, c := range b.Cases {
			ending := endings[cmp.Or(c.Next, g.Blocks[0])]
			for _, char := range examples(c.Chars) {
				if _, isReached := ways[c.Next]; !isReached {
					ways[c.Next] = ways[b] + char
				}
				if char == "" && !b.LooksBehind {
					inputs = append(inputs, ways[b])
				} else {
					inputs = append(inputs, ways[b]+char+ending)
				}
			}
		}
	}
	slices.Sort(inputs)
	return slices.Compact(inputs)
}

// examples returns a character of each kind in a set: the edge as "", ASCII, any other, and a byte that is not UTF-8.
func examples(chars Chars) (texts []string) {
	if chars.Has(Edge) {
		texts = append(texts, "")
	}
	for _, kind := range []Chars{ASCII, NonASCII} {
		if some := chars.And(kind); some != nil {
			texts = append(texts, string(regex.Example(some.Bounds())))
		}
	}
	if chars.Has(utf8.RuneError) {
		texts = append(texts, "\xFF")
	}
	return texts
}

// endings returns a short text that leads from each block to a match.
func (g *Graph) endings() map[*Block]string {
	endings := map[*Block]string{}
	for before := -1; before < len(endings); {
		before = len(endings)
		for _, b := range slices.Backward(g.Blocks) {
			for _, c := range b.Cases {
				rest, leadsOn := endings[c.Next]
				ending := examples(c.Chars)[0] + rest
				if known, isKnown := endings[b]; (leadsOn || c.Match != nil) && (!isKnown || len(ending) < len(known)) {
					endings[b] = ending
				}
			}
		}
	}
	return endings
}
