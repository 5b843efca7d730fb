package gen_test

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"go/format"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/oracle"
	"github.com/kmpgen/kmpgen/internal/testenv"
)

// A subject is a matcher to be compiled and run.
type subject struct {
	oracle.Case
	gen.Options
}

// variant returns one of the 16 combinations of options. Two in three have every method.
func variant(c oracle.Case, n int) subject {
	s := subject{c, gen.Options{SIMD: n&1 != 0, Engine: gen.DFA, Test: n&4 != 0}}
	if n&2 != 0 {
		s.Engine = gen.Fail
	}
	if n%3 != 0 {
		s.Methods = []string{"all"}
	}
	if n&8 != 0 {
		s.Sample = slices.Concat(c.Texts...)
	}
	return s
}

// withTexts returns a case whose texts have a match at offsets around every
// vector boundary.
func withTexts(fold bool, patterns ...automaton.Pattern) oracle.Case {
	c := oracle.Case{Patterns: patterns, Fold: fold}
	pad := bytes.Repeat([]byte{'-'}, 290)
	for at := range len(pad) {
		p := patterns[at%len(patterns)].Bytes
		c.Texts = append(c.Texts, slices.Concat(pad[:at], p, pad[at:at+at%2*(len(pad)-at)]))
	}
	return c
}

// shapes returns a case for every way in which a plan can go.
func shapes(fold bool) (cases []oracle.Case) {
	var many []string
	for i := range 70 {
		many = append(many, fmt.Sprintf("key%c%d.", 'a'+i%26, i*i))
	}
	wild := automaton.Pattern{Bytes: []byte("\x00ab\x00cde\x40"), Mask: []byte("\x00\xff\xff\x00\xff\xff\xff\xf0")}
	for _, patterns := range [][]automaton.Pattern{
		automaton.Literals("x"), automaton.Literals("a\x00b"), automaton.Literals("abcabcabd"), automaton.Literals("Content-Length: 12345"),
		automaton.Literals(strings.Repeat("long pattern", 4)), automaton.Literals("he", "she", "his", "hers"), automaton.Literals("same", "same"),
		automaton.Literals(many...), automaton.Literals(append(many, "ab")...), {wild}, {wild, {Name: "two", Bytes: []byte("two")}},
		{{Name: "a", Bytes: []byte("@one")}, {Bytes: []byte("@no")}, {Name: "a", Bytes: []byte("@more")}},
	} {
		cases = append(cases, withTexts(fold, patterns...))
	}
	return cases
}

// conditions returns a case for every kind of check, alone and together.
func conditions() (cases []oracle.Case) {
	for _, k := range oracle.KnownCases() {
		if k.Words || slices.ContainsFunc(k.Patterns, func(p automaton.Pattern) bool { return p.FoldCase || p.FullWord || p.Anchored }) {
			cases = append(cases, k.Case)
		}
	}
	for seed := range uint64(24) {
		cases = append(cases, oracle.Conditional(seed))
	}
	return cases
}

// oversized returns patterns for which the engine is left to choose, and derives its tables:
// all of them, the links with a part of the table, and the links of one pattern.
func oversized() (subjects []subject) {
	for seed := range uint64(4) {
		subjects = append(subjects, subject{oracle.Random(seed).Oversized(), gen.Options{SIMD: seed%2 == 0}})
		subjects = append(subjects, subject{oracle.Mixed(33 + 2*seed), gen.Options{SIMD: seed > 0, Methods: []string{"all"}}})
	}
	long := bytes.Repeat([]byte("abaab"), 1300)
	subjects = append(subjects, subject{Case: oracle.Case{Patterns: []automaton.Pattern{{Bytes: long}}, Texts: [][]byte{slices.Concat(long[:6001], long, long[:12])}}})
	return subjects
}

const entry = `
func TestDriven%[1]s(t *testing.T) {
	check[%[1]sPattern, *%[1]sWriter](t, %[1]s, %[2]d, func(b []byte, s string) {
		%[1]s.Find(b)
		%[1]s.CountString(s)
		%[1]s.All(b)(func(int, %[1]sPattern) bool { return true })
		%[1]s.OverlappingString(s)(func(int, %[1]sPattern) bool { return true })
		%[3]s
	})
}
`

// rewrites are more calls that must allocate nothing.
const rewrites = `%[1]s.Replace(room, b, func(%[1]sPattern) string { return "*" })
		%[1]s.Redact(room, b, "*")
		%[1]s.LastIndexString(s)
		%[1]s.CutString(s)
		%[1]s.PrefixString(s)
		if !%[1]s.Contains(b) {
			%[1]s.RedactString(s, "*")
			%[1]s.ReplaceString(s, func(%[1]sPattern) string { return "*" })
		}`

// levels has a matcher try each kernel that the CPU can run, and then none.
const levels = `
func init() {
	levels[%[2]d] = func(test func()) {
		for level := _%[1]sDetectLevel(); level > 0; level-- {
			_%[1]sCpuLevel.Store(level)
			test()
		}
		_%[1]sCpuLevel.Store(0)
	}
}
`

// build writes the subjects into one package, as M0, M1 and so on, with tests that
// hold them to the naive search.
func build(t *testing.T, subjects []subject) testenv.Dir {
	t.Helper()
	type answers struct {
		Text            []byte
		Every, Leftmost []oracle.Match
		Open            []int
	}
	cases := make([]struct {
		Names          []string
		Lengths, Waits []int
		Late           bool
		Reach          int
		Texts          []answers
	}, len(subjects))

	dir := testenv.NewModule(t)
	entries, setLevels := "package m\n\nimport \"testing\"\n", "//go:build gc && !purego\n\npackage m\n"
	for i, s := range subjects {
		a, name := s.Automaton(), fmt.Sprint("M", i)
		s.Options.Name, s.Package = name, "m"
		files := generate(t, a, s.Options)
		for _, f := range files {
			dir.Write(f.Name, string(f.Data))
		}
		extra := ""
		if s.Methods != nil {
			extra = fmt.Sprintf(rewrites, name)
		}
		entries += fmt.Sprintf(entry, name, i, extra)
		if len(files) > 2 {
			setLevels += fmt.Sprintf(levels, name, i)
		}
		for p := range a.Patterns() {
			cases[i].Names, cases[i].Lengths = append(cases[i].Names, a.Pattern(p).String()), append(cases[i].Lengths, len(s.Patterns[p].Bytes))
			pattern, wait := s.Patterns[p], 0
			if s.Words {
				wait = -1
			} else if pattern.FullWord && pattern.Wide {
				wait = 2
			} else if pattern.FullWord {
				wait = 1
			}
			cases[i].Waits, cases[i].Late = append(cases[i].Waits, wait), cases[i].Late || wait != 0 || a.Pattern(p).Mask != nil
			if !slices.ContainsFunc(s.Patterns, func(p automaton.Pattern) bool { return !p.Anchored }) {
				cases[i].Reach = max(cases[i].Reach, int(pattern.Offset)+len(pattern.Bytes)+4)
			}
		}
		for _, text := range s.Texts {
			cases[i].Texts = append(cases[i].Texts, answers{text, s.Overlapping(text), s.All(text), s.Open(text[:min(len(text), 60)])})
		}
	}

	var encoded strings.Builder
	if err := gob.NewEncoder(&encoded).Encode(cases); err != nil {
		t.Fatal(err)
	}
	dir.Write("cases.gob", encoded.String())
	dir.Write("entries_test.go", entries)
	dir.Write("levels_amd64_test.go", setLevels)
	for _, name := range []string{"driver_test.go", "methods_test.go", "guard_linux_test.go"} {
		source, err := os.ReadFile("testdata/" + name + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		dir.Write(name, string(source))
	}
	return dir
}

// generate also checks that the output is formatted and the same every time.
func generate(t *testing.T, a *automaton.Automaton, opts gen.Options) []gen.File {
	t.Helper()
	files, err := gen.Generate(a, opts)
	again, _ := gen.Generate(a, opts)
	if err != nil {
		t.Fatal(err)
	}
	for i, f := range files {
		if !bytes.Equal(f.Data, again[i].Data) {
			t.Errorf("%s differs between two runs", f.Name)
		}
		if formatted, err := format.Source(f.Data); strings.HasSuffix(f.Name, ".go") && !bytes.Equal(formatted, f.Data) {
			t.Errorf("%s is not formatted: %v", f.Name, err)
		}
	}
	return files
}
