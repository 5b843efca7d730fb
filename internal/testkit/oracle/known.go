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
		return Known{Case{Name: name, Patterns: automaton.Literals(patterns...), Texts: [][]byte{[]byte(text)}}, every,
			leftmost}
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

	words := func(k Known) Known { k.Words = true; return k }
	with := func(k Known, change func(p []automaton.Pattern)) Known { change(k.Patterns); return k }

	first := func(k Known) Known { k.First = true; return k }
	folded := func(k Known) Known { k.Unicode = true; return k }
	never := func(name, pattern, text string) Known { return known(name, text, nil, nil, pattern) }
	wide := func(p []automaton.Pattern) { p[0].Wide = true }

	cases := []Known{
		first(known("the first wins", "Samwise", []Match{{0, 0}, {0, 1}}, []Match{{0, 0}}, "Sam", "Samwise")),
		first(known("the first is longer", "Samwise", []Match{{0, 1}, {0, 0}}, []Match{{0, 0}}, "Samwise", "Sam")),
		first(known("leftmost before first", "abcd", []Match{{1, 0}, {0, 1}}, []Match{{0, 1}}, "bc", "abcd")),
		first(words(known("the first whole word", "portal", []Match{{0, 1}}, []Match{{0, 1}}, "port", "portal"))),
		folded(once("Russian in any case", "привет", "ПриВЕТ", 0)),
		folded(once("cases with other first bytes", "ёж", "ЕЖ ЁЖ", 5)),
		folded(once("three cases", "σοφος", "ΣΟΦΟΣ", 0)),
		folded(known("cases of other lengths", "\u212a SS İ ẞ", nil, nil, "k", "ß", "i")),
		folded(never("letters that differ as two cases do", "рб", "Ѐё")),
		folded(with(once("hex keeps its case", "éé", "ÉÉ Éé", 5), func(p []automaton.Pattern) {
			p[0].InHex = []bool{false, false, true, true}
		})),
		words(with(once("a wide word", "c\x00a\x00t\x00", "x\x00c\x00a\x00t\x00 \x00c\x00a\x00t\x00\x14\x20", 10),
			wide)),
		words(with(never("a wide word in other scripts", "a\x00",
			"\x4f\x04a\x00 \x00a\x00\x35\xd8\x00\xdc \x00\x35\xd8\x00\xdca\x00"), wide)),
		words(known("after an emoji", "⚠️error 1️⃣error ☺︎error", []Match{{6, 0}, {19, 0}, {31, 0}},
			[]Match{{6, 0}, {19, 0}, {31, 0}}, "error")),
		with(never("nothing can begin a match", "A..", "ok\n"), func(p []automaton.Pattern) {
			p[0].Mask = []byte{0xFF, 0, 0}
		}),
		with(once("a wildcard takes part of a character", ".A", "語語語A語", 8), func(p []automaton.Pattern) {
			p[0].Mask = []byte{0, 0xFF}
		}),
		with(known("a request", "PING\r\nAKIA", []Match{{4, 0}}, []Match{{4, 0}}, "\r\n", "AKIA................"),
			func(p []automaton.Pattern) { p[1].Mask = append([]byte("\xff\xff\xff\xff"), make([]byte, 16)...) }),
		words(known("whole words", "port aux, port au", []Match{{0, 0}, {10, 0}, {10, 1}}, []Match{{0, 0}, {10, 1}},
			"port", "port au")),
		words(once("a Russian word", "кот", "котлета, кот", 16)),
		words(once("an underscore is part of a word", "ab", "ab_ ab", 4)),
		words(once("a word that ends the input", "end", "the end", 4)),
		words(once("a word of one character", "é", "aé é", 4)),
		words(once("marks and invalid bytes", "e", "e\u0301 \xffe\xc3", 5)),
		with(known("fullword", "ab_ ab", []Match{{0, 0}, {4, 0}}, []Match{{0, 0}, {4, 0}}, "ab"),
			func(p []automaton.Pattern) { p[0].FullWord = true }),
		with(once("wide fullword", "a\x00", "a\x00b\x00 xa\x00y", 6), func(p []automaton.Pattern) {
			p[0].FullWord, p[0].Wide = true, true
		}),
		with(known("one pattern folds", "KEY Key", []Match{{0, 0}, {4, 0}, {4, 1}}, []Match{{0, 0}, {4, 0}}, "Key",
			"Key"),
			func(p []automaton.Pattern) { p[0].FoldCase = true }),
		with(once("half a wide character is no letter", "A\x04b\x00", "a\x04b\x00A\x04B\x00", 4),
			func(p []automaton.Pattern) { p[0].FoldCase, p[0].Wide = true, true }),
		with(once("at", "hi", "hihihi", 2), func(p []automaton.Pattern) { p[0].Anchored, p[0].Offset = true, 2 }),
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
		cases = append(cases, known(fmt.Sprint(m, " times a"), "ab"+run+"a", []Match{{2, 0}, {3, 0}}, []Match{{2, 0}},
			run))
	}
	return cases
}
