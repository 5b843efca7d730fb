package gen_test

import (
	"bytes"
	"fmt"
	"regexp"
	"runtime"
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

func randomSubjects(first, n int) (subjects []subject) {
	for seed := first; seed < first+n; seed++ {
		subjects = append(subjects, variant(oracle.Random(uint64(seed)), seed/4%4+8*(seed/16%2)))
	}
	return subjects
}

func TestKnownCases(t *testing.T) {
	t.Parallel()
	build(t, testenv.Some(knownSubjects())).Run("go", "test", ".")
}

func TestRandomCases(t *testing.T) {
	t.Parallel()
	build(t, randomSubjects(0, testenv.Seeds(16))).Run("go", "test", ".")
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
