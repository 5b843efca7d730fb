package oracle

import (
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
)

// Answers are all that the table of checks in package conform needs to know of a case.
type Answers struct {
	Names   []string
	Lengths []int
	Waits   bool // some match is reported only once the character after it has come
	Mixed   bool // and the patterns differ in that
	Splits  bool // the method Split works
	Reach   int  // if not 0, no more than this is read
	Texts   []Answer
}

// An Answer is what is right for one text.
type Answer struct {
	Text            []byte
	Every, Leftmost []Match
	Due             []int // for each of Every, how much must have come for it to be reported; or one more than all

	// For each length of the text, up to some: how much of it is settled for a redactor, and for a replacer.
	Redacted, Replaced []int
}

// maxSettled is the most bytes of a text for which Answers says what is settled.
const maxSettled = 64

// Answers works them out by the naive search.
func (c Case) Answers() Answers {
	a := Answers{Splits: !c.Words, Waits: c.Words}
	anchored := true
	for _, p := range c.Patterns {
		a.Names, a.Lengths = append(a.Names, name(p)), append(a.Lengths, len(p.Bytes))
		a.Waits, a.Splits, anchored = a.Waits ||
			p.FullWord, a.Splits && !p.FullWord && !p.Anchored, anchored && p.Anchored
		a.Mixed = a.Mixed || p.FullWord != c.Patterns[0].FullWord || p.Wide != c.Patterns[0].Wide
		if a.Reach = max(a.Reach, int(p.Offset)+len(p.Bytes)+4); !anchored {
			a.Reach = 0
		}
	}
	for _, text := range c.Texts {
		x := Answer{Text: text, Every: c.Overlapping(text), Leftmost: c.All(text)}
		due := 0
		for _, m := range x.Every {
			n := c.end(m)
			for n <= len(text) && c.Awaits(text[c.end(m):n], m.Pattern) {
				n++
			}
			due = max(due, n)
			x.Due = append(x.Due, due)
		}
		for n := range min(len(text), maxSettled, 1+10_000/(len(c.Patterns)+1)/len(c.Texts)) + 1 {
			redacted, replaced := c.Settled(text[:n])
			x.Redacted, x.Replaced = append(x.Redacted, redacted), append(x.Replaced, replaced)
		}
		a.Texts = append(a.Texts, x)
	}
	return a
}

func name(p automaton.Pattern) string {
	if !slices.ContainsFunc(p.Mask, func(mask byte) bool { return mask != 0xFF }) {
		p.Mask = nil
	}
	return p.String()
}

// Settled returns the first place in the start of a stream where a match may still start or go on.
// For a replacer, that leaves out the places within a match, and the patterns that have lost.
func (c Case) Settled(text []byte) (redacted, replaced int) {
	// open returns the lowest pattern at a place that depends on more input, or -1.
	open := func(at int) int {
		for p := range c.Patterns {
			pattern := &c.Patterns[p]
			if end := at + len(pattern.Bytes); c.agrees(text[at:], pattern) &&
				(end > len(text) || c.Awaits(text[end:], p)) && c.holds(text[:at], at, pattern) {
				return p
			}
		}
		return -1
	}
	for redacted < len(text) && open(redacted) < 0 {
		redacted++
	}
	matches := c.All(text)
	for ; replaced < len(text); replaced++ {
		i := slices.IndexFunc(matches, func(m Match) bool { return m.Start == replaced })
		if p := open(replaced); p >= 0 && (i < 0 || !c.First || p <= matches[i].Pattern) {
			break
		} else if i >= 0 {
			replaced = c.end(matches[i]) - 1
		}
	}
	return redacted, replaced
}
