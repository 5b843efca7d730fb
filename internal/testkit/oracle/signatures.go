package oracle

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/patterns"
)

// Signatures returns a case with n signatures as real files have them: with jumps, alternatives,
// long gaps, padding and modifiers. Odd seeds have no wildcards.
func Signatures(seed uint64, n int) Case {
	g := generator{rand.New(rand.NewPCG(seed, 3)), []string{"ABab\x00", "ABCDEFGHabc\x00\xff\xe8"}[seed/2%2]}
	hex := func(most int) string { return fmt.Sprintf("% x", g.noise(1+g.IntN(most))) }
	var file strings.Builder
	for i := range n {
		value := []string{"", "", "", "?? ", "[0-1] ", "( 41 | 42 43 ) ", "4? "}[g.IntN(7)] + hex(g.pick(2, 4, 12))
		for range g.IntN(4) {
			value += []string{" ?? ", " [1-3] ", " ( " + hex(2) + " | " + hex(3) + " ?? ) ", " 6? ", " [2] ",
				" [0-1] "}[g.IntN(6)] + hex(g.pick(1, 6, 12))
		}
		switch text := fmt.Sprintf("%q", g.noise(4+g.IntN(12))); {
		case g.IntN(12) == 0 && seed%2 == 0:
			value = fmt.Sprint(hex(2), " [", g.pick(70, 300), "] ", hex(9))
		case g.IntN(12) == 0:
			value = strings.Repeat("00 ", 6+g.IntN(9)) + hex(5)
		case g.IntN(3) == 0 || seed%2 == 1:
			value = text + []string{"", " nocase", " ascii wide", " wide nocase", " xor(3-9)", " base64"}[g.IntN(6)]
		}
		if g.IntN(8) == 0 && seed/4%2 == 1 && !strings.HasSuffix(value, "base64") {
			value += []string{" fullword", " at 0"}[g.IntN(2)]
		}
		fmt.Fprintf(&file, "s%d = %s\n", i-g.IntN(10)/9*g.IntN(i+1), value)
	}
	var set patterns.Set
	if err := set.AddSigs("signatures", strings.NewReader(file.String())); err != nil {
		panic(err)
	}
	c := Case{Name: fmt.Sprint("signatures ", seed), Patterns: set.Patterns, Fold: seed%5 == 4, First: seed%3 == 2}
	for _, size := range []int{5, 20, 40, 300, 3000} {
		c.Texts = append(c.Texts, g.text(c, size))
	}
	return c
}

// Dense returns cases in which many matches are under way at once, and end far from their keys.
func Dense() (cases []Case) {
	for _, hexes := range [][]string{{"41 [300] 41", "41 41"}, {"41 [500] 42 43 44", "41 ??", "41"},
		{"41 [0-200] 41"}} {
		var set patterns.Set
		for _, hex := range hexes {
			if err := set.AddHex(hex); err != nil {
				panic(err)
			}
		}
		run := bytes.Repeat([]byte("A"), 700/len(set.Patterns)*2+210)
		cases = append(cases, Case{Name: fmt.Sprint(hexes), Patterns: set.Patterns, Texts: [][]byte{
			slices.Concat(run, run, []byte("BCD"), make([]byte, 5000), run, []byte("BCDBCD"), run[:30]),
		}})
	}
	return cases
}

// Scripts returns a case like [Random] whose letters, of several scripts, fold. Seeds take turns at
// one pattern, a few and many, and at whole words, wildcards and the first pattern winning.
func Scripts(seed uint64) Case {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 4))}
	letters := []rune([]string{"абрсёея", "σςοάθk", "łśżźaß ", "ⴀⱥａ𐐨ж語"}[seed/3%4])
	word := func(n int) (text []byte) {
		for range n {
			r := letters[g.IntN(len(letters))]
			for range g.IntN(3) {
				r = unicode.SimpleFold(r)
			}
			text = append(text, string(r)...)
		}
		return text
	}
	c := Case{Name: fmt.Sprint("scripts ", seed), Unicode: true, Words: seed%5 == 1, First: seed%7 == 3}
	shortest := g.pick(1, 2, 3, 7, 20)
	for range []int{1, 4, 40}[seed%3] {
		p := automaton.Pattern{Bytes: word(shortest + g.IntN(4))}
		if seed%5 == 2 && g.IntN(2) == 0 {
			p.Mask = g.mask(len(p.Bytes))
		} else if seed%5 == 3 && g.IntN(2) == 0 {
			p.Bytes = p.Bytes[g.IntN(len(p.Bytes)):] // which may cut a letter
		}
		c.Patterns = append(c.Patterns, p)
	}
	for _, size := range []int{5, 30, 200, 2000} {
		var text []byte
		for len(text) < size {
			p := c.Patterns[g.IntN(len(c.Patterns))].Bytes
			other := [][]byte{p, bytes.ToUpper(p), bytes.ToLower(p), word(3),
				bytes.Repeat([]byte(" "), g.IntN(1+size/20))}[g.IntN(5)]
			if text = append(text, other...); g.IntN(6) == 0 && len(text) > 0 {
				text[len(text)-1-g.IntN(min(len(text), 4))] ^= byte(g.pick(1, 0x10, 0x20))
			}
		}
		c.Texts = append(c.Texts, text)
	}
	return c
}

// Long returns a set of keys that all have 16 bytes or more. Seeds take turns at the shortest.
func Long(seed uint64) Case {
	g := generator{rand.New(rand.NewPCG(seed, 5)), "0123456789abcdefABC"}
	c := Case{Name: fmt.Sprint("long ", seed), Fold: seed%2 == 1}
	for range 30 {
		c.Patterns = append(c.Patterns,
			automaton.Pattern{Bytes: g.literal(c.Patterns, []int{16, 19, 23, 40}[seed/2%4])})
	}
	for _, size := range []int{10, 50, 300, 5000} {
		c.Texts = append(c.Texts, g.text(c, size))
	}
	return c
}
