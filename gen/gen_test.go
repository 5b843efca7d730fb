package gen_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

func named(names ...string) *automaton.Automaton {
	var c oracle.Case
	for i, name := range names {
		c.Patterns = append(c.Patterns, automaton.Pattern{Name: name, Bytes: []byte{'a', byte(i)}, Origin: fmt.Sprintf("f:%d:1", i+1)})
	}
	return c.Automaton()
}

func TestRefusals(t *testing.T) {
	for _, tt := range []struct {
		opts gen.Options
		a    *automaton.Automaton
		want string
	}{
		{gen.Options{}, named(""), "needs a name"},
		{gen.Options{Name: "func"}, named(""), "keyword"},
		{gen.Options{Name: "a b"}, named(""), "not a Go identifier"},
		{gen.Options{Name: "_"}, named(""), "not a Go identifier"},
		{gen.Options{Name: "init"}, named(""), "only name a function"},
		{gen.Options{Name: "len"}, named(""), "predeclared"},
		{gen.Options{Name: "io"}, named(""), "imports"},
		{gen.Options{Name: "bytes"}, named(""), "imports"},
		{gen.Options{Name: "M", Package: "a\nb"}, named(""), "not a package name"},
		{gen.Options{Name: "M", Engine: "nfa"}, named(""), "unknown engine"},
		{gen.Options{Name: "M", Methods: []string{"contains"}}, named(""), `no method "contains": the methods are Index, IndexString, `},
		{gen.Options{Name: "M", Methods: []string{"all", "Split"}}, oracle.Case{Patterns: automaton.Literals("a"), Words: true}.Automaton(), "Split cannot go with -w"},
		{gen.Options{Name: "M"}, named("a", "a", "Signature"), "would be MSignature"},
		{gen.Options{Name: "M", Tags: "a,b"}, named(""), "not a build constraint"},
		{gen.Options{Name: "M", Tags: "a\n"}, named(""), "not a build constraint"},
		{gen.Options{Name: "M", File: "m.txt"}, named(""), "ends in .go"},
		{gen.Options{Name: "M", File: "_m.go"}, named(""), "ignores"},
		{gen.Options{Name: "M", File: "m\n.go"}, named(""), "control characters"},
		{gen.Options{Name: "M", File: "m_windows.go"}, named(""), "as a build constraint"},
		{gen.Options{Name: "M", File: "m_arm_test.go", Tags: "!arm"}, named(""), "as a build constraint"},
		{gen.Options{Name: "M", File: "m_windows.go", Tags: "!(windows || plan9)"}, named(""), "keeps the matcher out of linux/amd64"},
		{gen.Options{Name: "M", File: "m_linux.go", Tags: "linux || darwin"}, named(""), "keeps the matcher out of darwin/amd64"},
		{gen.Options{Name: "M", File: "m_linux_arm64.go", Tags: "linux"}, named(""), "keeps the matcher out of linux/amd64"},
		{gen.Options{Name: "M", File: "m_linux.go", Tags: "linux || tiny"}, named(""), "as a build constraint"},
		{gen.Options{Name: "M", Tags: "linux && windows"}, named(""), "no build satisfies"},
		{gen.Options{Name: "M", Header: " \n"}, named(""), "the header is empty"},
		{gen.Options{Name: "M", Header: "a\nb\x1b"}, named(""), "line 2 of the header"},
		{gen.Options{Name: "M", File: "m_test.go", SIMD: true}, named(""), "test-only assembly"},
		{gen.Options{Name: "M", Declared: []string{"len"}}, named(""), "declares its own len"},
		{gen.Options{Name: "M"}, named("a", "Pattern"), `f:2:1: the constant for "Pattern" would be MPattern`},
		{gen.Options{Name: "M"}, named("tar.gz", "TarGz"), "f:2:1: the constant for \"TarGz\" would be MTarGz, which is already that of f:1:1"},
		{gen.Options{Name: "M", Engine: gen.DFA}, oracle.Case{Patterns: []automaton.Pattern{{Bytes: oracle.EveryByte(1 << 18)}}}.Automaton(), "use -engine fail"},
	} {
		if tt.opts.Package == "" {
			tt.opts.Package = "p"
		}
		if _, err := gen.Generate(tt.a, tt.opts); err == nil || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("%+v: %v, want %s", tt.opts, err, tt.want)
		}
	}
}

func TestOneMorePatternChangesLittle(t *testing.T) {
	c := oracle.Mixed(35)
	before := string(generate(t, c.Automaton(), gen.Options{Name: "M", Package: "p"})[0].Data)
	c.Patterns = slices.Insert(c.Patterns, 200, automaton.Pattern{Bytes: []byte("another")})
	changed := 0
	for line := range strings.Lines(string(generate(t, c.Automaton(), gen.Options{Name: "M", Package: "p"})[0].Data)) {
		if !strings.Contains(before, line) {
			changed++
		}
	}
	if changed == 0 || changed > 20 {
		t.Errorf("%d lines have changed", changed)
	}
}

// TestUserTextStaysText gives every input that reaches the output a way out of a
// comment or a literal.
func TestUserTextStaysText(t *testing.T) {
	t.Parallel()
	const hostile = "\"`*/\\\r\n//go:generate boom\n#define boom\nvar boom int\u2028\ufeff\x00\xff\x1b/*"
	dir := testenv.NewModule(t)
	for i, patterns := range [][]automaton.Pattern{
		automaton.Literals(hostile), {{Name: hostile, Bytes: []byte(hostile)}, {Hex: hostile, Bytes: []byte("\n")}},
	} {
		opts := gen.Options{Name: fmt.Sprint("M", i), Package: "p", SIMD: true, Test: true, Args: []string{hostile}, File: fmt.Sprint(i, "a `b' é.go")}
		for _, f := range generate(t, oracle.Case{Patterns: patterns}.Automaton(), opts) {
			dir.Write(f.Name, string(f.Data))
			if bad := regexp.MustCompile(`(?m)^(//go:generate|#define boom|var boom)|[\x00-\x08\x0b-\x1f\x{2028}\x{feff}]`).Find(f.Data); bad != nil {
				t.Errorf("%s has %q", f.Name, bad)
			}
			if !regexp.MustCompile(`\A// Code generated by "kmpgen .*"; DO NOT EDIT\.\n`).Match(f.Data) {
				t.Errorf("%s starts %.200q", f.Name, f.Data)
			}
		}
	}
	dir.Run("go", "generate", ".")
	dir.Run("go", "test", "-run", "^Fuzz", ".")
}

func TestTextIsShownAsText(t *testing.T) {
	for pattern, want := range map[string]string{"кот": `"кот"`, "é\u202e\u00a0": `"é\xe2\x80\xae\xc2\xa0"`, "\xc3\x90\xff": `"\xc3\x90\xff"`} {
		a := oracle.Case{Patterns: automaton.Literals(pattern)}.Automaton()
		source := string(generate(t, a, gen.Options{Name: "M", Package: "p", Args: []string{"-pattern", pattern + " "}})[0].Data)
		if !strings.Contains(source, "//\t"+want+"\n") || !strings.Contains(source, "-pattern "+want[:len(want)-1]) {
			t.Errorf("%q is not shown as %s:\n%.300s", pattern, want, source)
		}
	}
}

func TestKeyIsNotReworded(t *testing.T) {
	for _, key := range []string{"NAME TITLE", "Pattern", "verbatim_7_", "}"} {
		source := string(generate(t, oracle.Case{Patterns: automaton.Literals(key)}.Automaton(), gen.Options{Name: "M", Package: "p"})[0].Data)
		if !strings.Contains(source, `]) == "`+key+`"`) {
			t.Errorf("no candidate is compared with %s", key)
		}
	}
}

func TestRandomCases(t *testing.T) {
	t.Parallel()
	build(t, randomSubjects(0, testenv.Seeds(16))).Run("go", "test", ".")
}
