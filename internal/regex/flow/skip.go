package flow

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/search/freq"
)

// A Skip is something that every match contains, and that is quicker to find than a match: a text, one of several
// literals, or a run of bytes from a set. The offset where that starts is a hit.
type Skip struct {
	Text     string
	Rare     int // If this is not 0, the text is best found by its byte at this offset.
	Literals []regex.Literal
	Run      int
	RunBytes Chars

	Lead      int   // A match has at most this many bytes before its hit.
	LeadBytes Chars // A match has only these bytes before its hit.
}

// HighBytes are the bytes of the characters outside ASCII.
var HighBytes = Range(utf8.RuneSelf, 0xFF)

// startBlocks returns the blocks that read the first character of an attempt.
func (g *Graph) startBlocks() (blocks []*Block) {
	if !g.Blocks[0].LooksBehind {
		return g.Blocks[:1]
	}
	for _, c := range g.Blocks[0].Cases {
		if c.Next != nil {
			blocks = append(blocks, c.Next)
		}
	}
	return blocks
}

// firstChars returns the characters before which a match can start.
func (g *Graph) firstChars() (first Chars) {
	entry := g.Blocks[0]
	if entry.LooksBehind && slices.ContainsFunc(entry.Cases, func(c Case) bool { return c.Match != nil }) {
		return OnlyEdge.Or(ASCII).Or(NonASCII)
	}
	for _, b := range g.startBlocks() {
		first = first.Or(b.Loop)
		for _, c := range b.Cases {
			if c.Exit != Restart {
				first = first.Or(c.Chars)
			}
		}
	}
	return first
}

// FirstBytes returns the bytes at which a match can start.
func (g *Graph) FirstBytes() Chars {
	const few = 2
	first, wide := g.First.And(ASCII), g.First.And(NonASCII)
	var leading Chars
	for bounds := range slices.Chunk(wide.Bounds(), 2) {
		leading = leading.Or(Range(rune(string(bounds[0])[0]), rune(string(bounds[1])[0])))
	}
	if leading.Count() > few || wide.Has(utf8.RuneError) || wide.And(Range(0xD800, 0xDFFF)) != nil {
		leading = HighBytes
	}
	return first.Or(leading)
}

// chooseSkip finds the cheapest way to the next attempt, and drops the tests that this makes needless.
func (g *Graph) chooseSkip(tree *syntax.Regexp, opts Options) {
	// These costs are in the picoseconds of package regex.
	const loopCost, attemptCost, portableCost, severalTimes = 500, 12_000, 400, 2
	first := g.FirstBytes()
	share := freq.Share(func(c byte) bool { return first.Has(rune(c)) })
	cost := min(loopCost+attemptCost*share/freq.Certain, regex.DFACost-1)
	if run := regex.UTF8.RequireRun(tree); run.Run > 2 && run.Cost < cost {
		cost = run.Cost
		g.Skip = &Skip{Run: run.Run, RunBytes: bytesOf(run.RunBytes), LeadBytes: bytesOf(run.LeadBytes)}
		g.Skip.Lead = leadWithout(run.Lead, run.Run)
	}
	if one := regex.UTF8.RequireOneLiteral(tree); one.Literals != nil && one.Cost < cost {
		cost = one.Cost
		g.Skip = &Skip{Text: one.Literals[0].Text, Lead: one.Lead, LeadBytes: bytesOf(one.LeadBytes)}
		if one.Lead > 0 {
			g.Skip.Rare = rareOffset(g.Skip.Text)
		}
	}
	// How rare a byte or two will be is guesswork, so only a longer text is preferred to one that starts the match.
	const telling = 3
	prefix := regex.UTF8.CommonPrefix(regex.Parts(tree))
	if prefix != "" && (g.Skip == nil || len(prefix) >= len(g.Skip.Text) && len(g.Skip.Text) < telling) {
		cost = min(cost, loopCost)
		g.Skip = &Skip{Text: prefix}
	}
	several := regex.UTF8.RequireLiterals(tree)
	isFaster := several.Cost <= cost
	if !opts.HasSIMD {
		isFaster = severalTimes*(several.Cost+portableCost) < cost
	}
	if opts.MaySearchLiterals && several.Literals != nil && isFaster {
		g.Skip = &Skip{Literals: several.Literals, Lead: several.Lead, LeadBytes: bytesOf(several.LeadBytes)}
	}
	if g.Skip != nil && !ASCII.Covers(g.Skip.LeadBytes.Or(g.Skip.RunBytes)) && !g.Skip.IsPrefix() {
		// A step back that ends only after ASCII never ends within a character.
		g.Skip.Lead, g.Skip.LeadBytes = regex.Unbounded, g.Skip.LeadBytes.Or(HighBytes)
	}
	g.dropKnownTests()
}

// IsPrefix reports whether every match starts with the text of a skip, which may be nil.
func (s *Skip) IsPrefix() bool { return s != nil && s.Text != "" && s.Lead == 0 }

// rareOffset returns the offset of the rarest byte of a text, or 0 if the first byte is nearly as rare.
func rareOffset(text string) (rarest int) {
	for i := range len(text) {
		if freq.Typical(text[i]) < freq.Typical(text[rarest]) {
			rarest = i
		}
	}
	if 2*int64(freq.Typical(text[rarest])) > int64(freq.Typical(text[0])) {
		return 0
	}
	return rarest
}

// leadWithout returns a lead less the bytes of the hit itself.
func leadWithout(lead, hit int) int {
	if lead == regex.Unbounded {
		return lead
	}
	return lead - hit
}

// bytesOf returns a set of bytes as characters with the same numbers.
func bytesOf(set regex.ByteSet) (bytes Chars) {
	for c := range rune(256) {
		if set.Has(byte(c)) {
			bytes = bytes.Or(Range(c, c))
		}
	}
	return bytes
}

// dropKnownTests drops the cases of the first blocks for characters that the search has passed over.
func (g *Graph) dropKnownTests() {
	possible := g.First
	if !ASCII.Covers(g.FirstBytes()) && !g.Skip.IsPrefix() {
		possible = possible.Or(NonASCII)
	}
	incoming := g.incoming()
	for _, b := range g.startBlocks() {
		switch {
		case incoming[b] > 1 || b.Loop != nil:
		case b.Run != nil && g.Skip.IsPrefix():
			for text, ok := g.Skip.Text, true; ok && b.Known < len(b.Run) && b.Run[b.Known].Literal() != ""; {
				if text, ok = strings.CutPrefix(text, b.Run[b.Known].Literal()); ok {
					b.Known++
				}
			}
		case b.Run == nil:
			isImpossible := func(c Case) bool { return c.Exit == Restart && c.Chars.And(possible) == nil }
			if kept := slices.DeleteFunc(slices.Clone(b.Cases), isImpossible); len(kept) > 0 {
				b.Cases = kept
			}
		}
	}
}
