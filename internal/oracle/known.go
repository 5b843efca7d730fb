package oracle

import (
	"fmt"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
)

// A Known case has one text, and its answers written out.
type Known struct {
	Case
	Every    []Match // what Overlapping gives
	Leftmost []Match // what All gives
}

// KnownCases returns cases that each stand for a kind of fault in a matcher.
func KnownCases() []Known {
	known := func(name, text string, every, leftmost []Match, patterns ...string) Known {
		return Known{Case{name, automaton.Literals(patterns...), false, [][]byte{[]byte(text)}}, every, leftmost}
	}
	once := func(name, pattern, text string, at int) Known {
		return known(name, text, []Match{{at, 0}}, []Match{{at, 0}}, pattern)
	}
	var everyByte []byte
	for c := range 256 {
		everyByte = append(everyByte, byte(c))
	}
	const awkward, directive = "\x00\n*/`\xef\xbb\xbf\xff", "x\n//go:generate false\n"

	login := known("folded and nested", "LOGIN", []Match{{0, 0}, {0, 2}, {3, 1}}, []Match{{0, 2}}, "log", "in", "login")
	login.Fold = true
	webp := known("wildcards", "RIFFRIFF1234WEBP", []Match{{4, 0}}, []Match{{4, 0}}, "RIFF....WEBP")
	webp.Patterns[0].Mask = []byte("\xff\xff\xff\xff\x00\x00\x00\x00\xff\xff\xff\xff")
	edges := known("wildcards at both ends", "aaaa", []Match{{0, 0}, {1, 0}}, []Match{{0, 0}}, ".a.")
	edges.Patterns[0].Mask = []byte{0, 0xFF, 0}
	nibble := known("folded nibble", "-a-`-A-@", []Match{{0, 0}, {4, 0}, {6, 0}}, []Match{{0, 0}, {4, 0}, {6, 0}}, "-@")
	nibble.Patterns[0].Mask, nibble.Fold = []byte{0xFF, 0xF0}, true

	cases := []Known{
		once("first", "is a", "This is a test", 5),
		once("compare again after a fallback", "ababc", "abababc", 2),
		once("run before the match", "eeeeZ", "xxeeeeZ", 2),
		once("leading NUL", "\x00asm", "\x00\x00asm", 1),
		once("one byte", "x", "axb", 1),
		once("every byte value", string(everyByte), "\x00\x01"+string(everyByte), 2),
		once("bytes that end Go comments", awkward, awkward, 0),
		once("a directive", directive, directive, 0),
		known("overlaps", "aaacaaaacaa", []Match{{0, 0}, {4, 0}, {5, 0}}, []Match{{0, 0}, {4, 0}}, "aaa"),
		known("no terminator", "\x00\x01\x00\x01", []Match{{0, 0}, {2, 0}}, []Match{{0, 0}, {2, 0}}, "\x00\x01"),
		known("two links away", "wxyz", []Match{{2, 2}}, []Match{{2, 2}}, "wxyz!", "xyz?", "yz"),
		known("suffixes", "string", []Match{{0, 1}, {2, 0}}, []Match{{0, 1}}, "ring", "string", "xxstring"),
		known("longest", "gorgon", []Match{{0, 0}, {3, 0}, {0, 1}}, []Match{{0, 1}}, "go", "gorgon"),
		known("longest falls short", "gorgo", []Match{{0, 0}, {3, 0}}, []Match{{0, 0}, {3, 0}}, "go", "gorgon"),
		known("rare byte twice", "..a#bc#", []Match{{2, 0}}, []Match{{2, 0}}, "a#bc#", "z#"),
		known("duplicates", "xab", []Match{{1, 0}, {1, 1}}, []Match{{1, 0}}, "ab", "ab"),
		login, webp, edges, nibble,
	}
	for _, m := range []int{255, 256, 257, 65535, 65536} {
		run := strings.Repeat("a", m)
		cases = append(cases, known(fmt.Sprint(m, " times a"), "ab"+run+"a", []Match{{2, 0}, {3, 0}}, []Match{{2, 0}}, run))
	}
	return cases
}
