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

func randomSubjects(first, n int) (subjects []subject) {
	for seed := first; seed < first+n; seed++ {
		subjects = append(subjects, variant(oracle.Random(uint64(seed)), seed/4%4+8*(seed/16%2)))
	}
	return subjects
}
