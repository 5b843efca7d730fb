package gen_test

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"go/format"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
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
	cases = append(cases, withTexts(fold, oracle.Long(0).Patterns...))
	return cases
}

// conditions returns a case for every kind of check, alone and together.
func conditions() (cases []oracle.Case) {
	for _, k := range oracle.KnownCases() {
		if k.Words || k.First || k.Unicode || slices.ContainsFunc(k.Patterns, func(p automaton.Pattern) bool { return p.FoldCase || p.FullWord || p.Anchored }) {
			cases = append(cases, k.Case)
		}
	}
	for seed := range uint64(24) {
		cases = append(cases, oracle.Conditional(seed))
	}
	for seed := range uint64(10) {
		cases = append(cases, oracle.Scripts(seed), oracle.Signatures(seed, []int{1, 4, 12}[seed%3]))
	}
	cases = append(cases, oracle.Dense()[1])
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
	conform.Check(t, conform.Subject[%[1]sPattern, *%[1]sWriter]{Matcher: %[1]s, Name: %[1]sPattern.String, Len: %[1]sPattern.Len, Levels: levels[%[2]d],
		Search: func(b []byte, s string) {
			%[1]s.Find(b)
			%[1]s.CountString(s)
			%[1]s.All(b)(func(int, %[1]sPattern) bool { return true })
			%[1]s.OverlappingString(s)(func(int, %[1]sPattern) bool { return true })
			%[3]s
		},
	}, answers()[%[2]d])
}
`

// rewrites are more calls that must allocate nothing.
const rewrites = `%[1]s.Replace(room, b, func(%[1]sPattern) string { return "*" })
			%[1]s.ReplaceFunc(room, b, func(dst, _ []byte, _ %[1]sPattern) []byte { return dst })
			%[1]s.Redact(room, b, "*")
			%[1]s.Which(make([]%[1]sPattern, 0, 4000), b)
			%[1]s.LastIndexString(s)
			%[1]s.CutString(s)
			%[1]s.PrefixString(s)
			if !%[1]s.Contains(b) {
				%[1]s.RedactString(s, "*")
				%[1]s.ReplaceString(s, func(%[1]sPattern) string { return "*" })
			}`

// entriesStart is what the entries need.
const entriesStart = `//go:build go1.23

package m

import (
	"bytes"
	"encoding/gob"
	"errors"
	"os"
	"sync"
	"testing"

	"github.com/kmpgen/kmpgen/internal/testkit/conform"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
)

var (
	levels = map[int]func(test func()){}
	room   = make([]byte, 0, 4<<20)
	_      = room
)

var answers = sync.OnceValue(func() (all []oracle.Answers) {
	data, err := os.ReadFile("cases.gob")
	if err = errors.Join(err, gob.NewDecoder(bytes.NewReader(data)).Decode(&all)); err != nil {
		panic(err)
	}
	return all
})
`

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
	cases := make([]oracle.Answers, len(subjects))

	// The module is named so that it may import the checks. Its go line is the oldest that
	// generated code supports, so it is joined to kmpgen by a workspace.
	dir := testenv.NewDir(t)
	dir.Write("go.mod", "module github.com/kmpgen/kmpgen/m\n\ngo 1.21\n")
	dir.Write("go.work", fmt.Sprintf("go 1.24\n\nuse .\nuse %q\n", testenv.Root()))
	dir = dir.With("GOWORK=" + filepath.Join(dir.Path, "go.work"))
	entries, setLevels := entriesStart, "//go:build gc && !purego\n\npackage m\n"
	for i, s := range subjects {
		a, name := s.Automaton(), fmt.Sprint("M", i)
		s.Options.Name, s.Package, s.Options.First, s.FoldUnicode = name, "m", s.Case.First, s.Unicode
		files := generate(t, a, s.Options)
		for _, f := range files {
			dir.Write(f.Name, string(f.Data))
		}
		extra := ""
		if s.Methods != nil {
			extra = fmt.Sprintf(rewrites, name)
		}
		entries += fmt.Sprintf(entry, name, i, extra)
		if slices.ContainsFunc(files, func(f gen.File) bool { return bytes.Contains(f.Data, []byte("DetectLevel")) }) {
			setLevels += fmt.Sprintf(levels, name, i)
		}
		cases[i] = s.Answers()
	}

	var encoded strings.Builder
	if err := gob.NewEncoder(&encoded).Encode(cases); err != nil {
		t.Fatal(err)
	}
	dir.Write("cases.gob", encoded.String())
	dir.Write("entries_test.go", entries)
	dir.Write("levels_amd64_test.go", setLevels)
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
