package oracle

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
)

// alphabets are small, so that patterns overlap and nearly match, and hold the
// bytes that differ from a letter, or from each other, only in the case bit.
var alphabets = []string{
	"ab", "ACGT", "aAbB", "@`aA[{zZ", "\x00\x01\x80\xff", "\x00 \xc1\xe1aA", "etaoin shrdlu,.XYZ\n",
	"\x41\x4f\x51\x61\x0f\x31",
}

// Random returns the case for a seed. Seeds take turns to give one literal, a
// set of literals, one pattern with wildcards and a set with wildcards. Sets
// have shared prefixes, patterns inside patterns and duplicates.
func Random(seed uint64) Case {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	g.alphabet = alphabets[g.IntN(len(alphabets))]
	c := Case{Name: fmt.Sprint("seed ", seed), Fold: g.IntN(3) == 0}

	count, shortest := 1, g.pick(1, 2, 3, 4, 5, 7, 8, 12, 16, 30, 33, 70)
	if seed%2 == 1 {
		count, shortest = g.pick(2, 3, 5, 9, 20, 80), g.pick(1, 2, 3, 4, 6, 9)
	}
	for range count {
		p := automaton.Pattern{Bytes: g.literal(c.Patterns, shortest)}
		if seed%4 >= 2 && (count == 1 || g.IntN(3) > 0) {
			p.Mask = g.mask(len(p.Bytes))
		}
		c.Patterns = append(c.Patterns, p)
	}
	for _, size := range []int{0, 3, 20, 70, 200, 700, 3000} {
		c.Texts = append(c.Texts, g.text(c, size+g.IntN(size+1)))
	}
	return c
}

// Conditional returns a case like [Random], with conditions on its patterns. Runs of
// four seeds take turns to give whole words, some patterns that fold case, fullword
// and wide forms, offsets on some patterns, offsets on all, and a mix of everything.
func Conditional(seed uint64) Case {
	c, kind := Random(seed), seed/4%6
	g := generator{Rand: rand.New(rand.NewPCG(seed, 1))}
	is := func(k uint64) bool { return kind == k || kind == 5 && g.IntN(2) == 0 }
	c.Words, c.Fold = is(0), c.Fold && kind != 1
	for i := range c.Patterns {
		p := &c.Patterns[i]
		p.FoldCase, p.FullWord = is(1) && g.IntN(2) == 0, is(2) && g.IntN(3) > 0
		if p.Wide = is(2) && g.IntN(2) == 0; p.Wide && p.Mask == nil {
			p.Bytes = append(bytes.Join(slices.Collect(slices.Chunk(p.Bytes, 1)), []byte{0}), 0)
		}
	}

	// Put characters of every length and kind between the matches.
	neighbours := []string{"", " ", " ", "-", "_", "7", "x\x00", "-\x00", "é", "\u0301", "—", "語", "𝐀", "😀", "\xe8\xaa",
		"\x80", "\ufe0f", "\x4f\x04", "\x35\xd8\x00\xdc"}
	g.alphabet, c.Texts = "ab ", nil
	for _, size := range []int{0, 3, 20, 40, 200, 700, 3000} {
		var text []byte
		for len(text) < size {
			text = append(append(text, g.text(c, 1+g.IntN(1+size/8))...), neighbours[g.IntN(len(neighbours))]...)
		}
		c.Texts = append(c.Texts, text)
	}

	// Anchor patterns where they do occur.
	for _, text := range c.Texts {
		for _, m := range c.Overlapping(text) {
			if p := &c.Patterns[m.Pattern]; !p.Anchored && (is(3) || kind == 4) && g.IntN(4) == 0 &&
				(kind == 4 || m.Pattern%2 == 0) {
				p.Anchored, p.Offset = true, int64(m.Start)
			}
		}
	}
	for i := range c.Patterns {
		c.Patterns[i].Anchored = c.Patterns[i].Anchored || kind == 4
	}
	return c
}

type generator struct {
	*rand.Rand
	alphabet string
}

func (g generator) pick(choices ...int) int { return choices[g.IntN(len(choices))] }

func (g generator) noise(n int) []byte {
	b := make([]byte, n)
	for i := range b {
		b[i] = g.alphabet[g.IntN(len(g.alphabet))]
	}
	return b
}

// literal returns at least shortest bytes, often related to an earlier pattern.
func (g generator) literal(earlier []automaton.Pattern, shortest int) []byte {
	n := shortest + g.IntN(1+shortest/2) + g.pick(0, 0, 0, len(earlier)%7)
	b := g.noise(n)
	if g.IntN(4) == 0 {
		b = append(bytes.Repeat(g.noise(1+g.IntN(3)), n)[:n-1], b[0])
	}
	if len(earlier) == 0 {
		return b
	}
	old := earlier[g.IntN(len(earlier))].Bytes
	switch g.IntN(8) {
	case 0:
		return old
	case 1:
		copy(b, old[:g.IntN(len(old)+1)])
	case 2:
		return old[g.IntN(len(old)-shortest+1):][:shortest]
	case 3:
		return append(g.noise(1), old...)
	}
	return b
}

func (g generator) mask(n int) []byte {
	mask := make([]byte, n)
	for i := range mask {
		mask[i] = byte(g.pick(0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0, 0xF0, 0x0F))
	}
	mask[g.IntN(n)] = 0xFF
	return mask
}

// text strings together noise, padding, matches and near misses.
func (g generator) text(c Case, size int) []byte {
	var text []byte
	for len(text) < size {
		p := c.Patterns[g.IntN(len(c.Patterns))]
		piece := bytes.Clone(p.Bytes)
		for i := range piece {
			if p.Mask != nil {
				piece[i] ^= byte(g.Uint32()) &^ p.Mask[i]
			}
			if (c.Fold || p.FoldCase) && g.IntN(2) == 0 {
				piece[i] = otherCase(piece[i])
			}
		}
		switch g.IntN(8) {
		case 0:
			piece = g.noise(g.IntN(1 + size/4))
		case 1:
			piece = bytes.Repeat([]byte{'-'}, g.IntN(1+size/4))
		case 2:
			piece = bytes.Repeat(piece[:1+g.IntN(len(piece))], g.IntN(1+size/64))
		case 3:
			piece = piece[g.IntN(len(piece)):]
		case 4:
			piece[g.IntN(len(piece))] ^= 1 << g.IntN(8)
		}
		text = append(text, piece...)
	}
	return text
}

// Words returns every string over "ab" of at most n bytes, the empty one first.
func Words(n int) [][]byte {
	words := [][]byte{{}}
	for i := 0; len(words[i]) < n; i++ {
		words = append(words, append(bytes.Clone(words[i]), 'a'), append(bytes.Clone(words[i]), 'b'))
	}
	return words
}

// FromFuzz makes a case of a fuzzer's input: patterns between commas, and a byte
// of masks for each of their bytes. It reports false if there is no pattern, or
// too much for a naive search.
func FromFuzz(list, masks, text []byte, fold bool) (Case, bool) {
	c := Case{Name: fmt.Sprintf("%q under %x", list, masks), Fold: fold, Texts: [][]byte{text}}
	for field := range bytes.SplitSeq(list, []byte(",")) {
		mask := bytes.Repeat([]byte{0xFF}, len(field))
		for i := 0; i < len(mask) && len(masks) > 0; i, masks = i+1, masks[1:] {
			mask[i] = "\xff\x00\xf0\x0f"[masks[0]%4]
		}
		if bytes.IndexByte(mask, 0xFF) >= 0 {
			c.Patterns = append(c.Patterns, automaton.Pattern{Bytes: field, Mask: mask})
		}
	}
	return c, len(c.Patterns) > 0 && len(list) <= 512 && len(text) <= 4096
}
