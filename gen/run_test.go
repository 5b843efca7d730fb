//go:build long

package gen_test

import (
	"bytes"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

func knownSubjects() (subjects []subject) {
	for i, k := range oracle.KnownCases() {
		subjects = append(subjects, variant(k.Case, i%4))
	}
	return subjects
}

func TestKnownCases(t *testing.T) {
	t.Parallel()
	build(t, testenv.Some(knownSubjects())).Run("go", "test", ".")
}

func TestConditions(t *testing.T) {
	t.Parallel()
	var subjects []subject
	for seed := range testenv.Seeds(10) {
		subjects = append(subjects, variant(oracle.Conditional(uint64(seed)), []int{1, 2, 4, 2, 5}[seed%5]))
	}
	build(t, subjects).Run("go", "test", ".")
}

func TestSignaturesAndScripts(t *testing.T) {
	t.Parallel()
	var subjects []subject
	for seed := range uint64(testenv.Seeds(5)) {
		subjects = append(subjects, variant(oracle.Scripts(seed), []int{5, 4, 1, 2, 4}[seed]), variant(oracle.Signatures(seed, 4*int(seed)+1), []int{2, 5}[seed%2]))
	}
	for _, seed := range []uint64{6, 7} { // these are so large that they are packed
		c := oracle.Signatures(seed, 700)
		c.Texts = c.Texts[:4]
		subjects = append(subjects, subject{c, gen.Options{SIMD: seed == 6, Methods: []string{"all"}}})
	}
	dir := build(t, subjects)
	for n := len(subjects) - 2; n < len(subjects); n++ {
		if !strings.Contains(dir.Read(fmt.Sprintf("m%d_kmp.go", n)), "Unpack") {
			t.Error("a large set is not packed")
		}
	}
	dir.Run("go", "test", ".")
}

func TestEveryShape(t *testing.T) {
	t.Parallel()
	var subjects []subject
	for i, c := range shapes(false) {
		c.Fold = i%5%2 == 1
		subjects = append(subjects, variant(c, 1+i%3/2*2+i%4/3*4))
	}
	dir := build(t, subjects)
	dir.Run("go", "vet", ".")
	dir.Run("go", "test", "-bench", "M3Matcher", "-benchtime", "1x", ".")
}

func TestOversizedSets(t *testing.T) {
	t.Parallel()
	dir := build(t, testenv.Some(oversized()))
	if !strings.Contains(dir.Read("m0_kmp.go"), "_M0Siblings") {
		t.Error("the matcher does not use both the table and the links")
	}
	dir.Run("go", "test", ".")
}

// TestFaultsAreNoticed damages matchers, and expects our tests and those that -test
// writes both to fail on each.
func TestFaultsAreNoticed(t *testing.T) {
	t.Parallel()
	faults := []struct{ old, new string }{
		{`'b': 4, 'c': 6}`, `'b': 2, 'c': 6}`},                                                   // a fall-back transition
		{`ProbesParams = [...]uint32{` + "\n\t0x5,", `ProbesParams = [...]uint32{` + "\n\t0x4,"}, // a probe's offset
		{`end+5], 'c')`, `end+5], 'd')`},                                                         // a rare byte
		{`state: s.reached`, `state: s.reached & 0`},                                             // the stream's carry
		{`MinKeyLen, 0` + "\n\t\t\t}", `MinKeyLen+2, 0` + "\n\t\t\t}"},                           // the bytes that it is taken from
	}
	c := withTexts(false, automaton.Literals("ababacab")...)
	c.Texts = append(c.Texts, []byte("abababacab"), []byte("------------ababacab"))
	var subjects []subject
	for i := range faults {
		subjects = append(subjects, variant(c, 4+i%2))
	}
	dir := build(t, subjects)
	for i, fault := range faults {
		name := "m" + string(rune('0'+i)) + "_kmp.go"
		source := dir.Read(name)
		if !strings.Contains(source, fault.old) {
			t.Fatalf("%s does not have %q", name, fault.old)
		}
		dir.Write(name, strings.ReplaceAll(source, fault.old, fault.new))
	}
	out, _ := dir.Command("go", "test", "-run", "^Test", ".").CombinedOutput()
	failed := regexp.MustCompile(`--- FAIL: Test(DrivenM\d|M\dMatcher)`).FindAll(out, -1)
	want := 2 * len(faults)
	if !hasKernel() {
		want -= 2
	}
	if len(failed) != want {
		t.Errorf("%d tests failed, want %d:\n%s", len(failed), want, bytes.Join(failed, []byte("\n")))
	}
}

// hasKernel reports whether this machine runs the probes.
func hasKernel() bool { return runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64" }

func TestSplitSets(t *testing.T) {
	t.Parallel()
	dir := build(t, []subject{
		{oracle.Saturating(0), gen.Options{SIMD: true}},
		{oracle.Saturating(1), gen.Options{Methods: []string{"all"}}},
	})
	for _, name := range []string{"m0_kmp.go", "m1_kmp.go"} {
		if !strings.Contains(dir.Read(name), "groups by length") {
			t.Errorf("the keys of %s are not split", name)
		}
	}
	dir.Run("go", "vet", ".")
	dir.Run("go", "test", ".")
}

func TestPrefixAloneHasNoPrefilter(t *testing.T) {
	t.Parallel()
	var subjects []subject
	for _, c := range []oracle.Case{oracle.Mixed(20), oracle.Signatures(1, 12), oracle.Random(1), oracle.Conditional(2)} {
		subjects = append(subjects, subject{c, gen.Options{SIMD: true, Methods: []string{"Prefix"}}})
	}
	dir := build(t, subjects)
	for n := range subjects {
		source := dir.Read(fmt.Sprintf("m%d_kmp.go", n))
		if strings.Contains(source, "Prefilters:") || strings.Contains(source, "Sieve") {
			t.Errorf("matcher %d has a prefilter", n)
		}
	}
	dir.Run("go", "build", ".")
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

// TestKnownRewrites runs cases with answers worked out by hand.
func TestKnownRewrites(t *testing.T) {
	t.Parallel()
	dir := testenv.NewModule(t)
	for name, patterns := range map[string]string{"Dash": "--x --x--", "Secret": "secret secret-2", "Abcd": "abcd cdef", "Token": "token", "Aa": "aa"} {
		a := oracle.Case{Patterns: automaton.Literals(strings.Fields(patterns)...)}.Automaton()
		f := generate(t, a, gen.Options{Name: name, Package: "main", Methods: []string{"all"}})[0]
		dir.Write(f.Name, string(f.Data))
	}
	dir.Write("main.go", `package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"
)

func main() {
	s := bufio.NewScanner(iotest.OneByteReader(strings.NewReader("a--x--b")))
	for s.Split(Dash.Split); s.Scan(); {
		fmt.Print(s.Text(), ",")
	}
	fmt.Println(Secret.ReplaceString("secret-2 secret", func(p SecretPattern) string { return []string{"1 secret", "2"}[p] }))
	fmt.Println(Abcd.RedactString("xabcdefx", "*"), Abcd.RedactString("abcdabcd", "*"), Aa.LastIndexString("aaa"))

	w := Token.NewRedactor(os.Stdout, "*")
	for _, piece := range []string{"login: ", "to"} {
		io.WriteString(w, piece)
		fmt.Print("|")
	}
	w.Close()

	w, run := Aa.NewRedactor(os.Stdout, "*"), bytes.Repeat([]byte("a"), 1<<20)
	allocations := testing.AllocsPerRun(20, func() { w.Write(run) })
	run = bytes.Repeat([]byte("token"), 1<<16) // the output is many times the writer's buffer
	var out bytes.Buffer
	out.Grow(1 << 22)
	w = Token.NewReplacer(&out, func(TokenPattern) string { return "a longer text" })
	allocations += testing.AllocsPerRun(1, func() { w.Write(run) })
	fmt.Println(allocations, out.String() == strings.Repeat("a longer text", 2<<16))
}
`)
	if got, want := dir.Run("go", "run", "."), "a,b,2 1 secret\nx*x ** 1\nlogin: ||to*0 true\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
