package search

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/search/vector"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

// stretch is short, so that many texts cross the end of one.
const stretch = 1500

func options(c oracle.Case, opts plan.Options) plan.Options {
	opts.FoldCase, opts.FoldUnicode, opts.WholeWords, opts.First = c.Fold, c.Unicode, c.Words, c.First
	return opts
}

// eachMachine calls test with a machine of each engine and tier for c, and with each prefilter of
// a set in turn as the first.
func eachMachine(t *testing.T, c oracle.Case, test func(name string, m *Machine)) {
	t.Helper()
	for _, opts := range []plan.Options{
		{}, {Links: true, Sample: slices.Concat(c.Texts...)}, {SIMD: true}, {Links: true, SIMD: true, Sample: []byte("ab")},
	} {
		p, err := plan.New(c.Patterns, options(c, opts))
		if err != nil {
			t.Fatal(err)
		}
		p.Chain.RetryEvery = min(p.Chain.RetryEvery, stretch)
		m, name := New(p), fmt.Sprintf("%s (table %t, simd %t)", c.Name, p.DFA.Dense, opts.SIMD)
		if !p.Vector {
			test(name, m)
			continue
		}
		vector.EachLevel(func() { test(name, m) })
		for ; !m.OneKey && !opts.Links && len(m.Prefilters) > 1; test(name, m) {
			dropFirstFilter(m)
		}
	}
}

func dropFirstFilter(m *Machine) {
	m.Prefilters, m.Chain.FalsePositiveCosts, m.ByAutomaton, m.Batchers = m.Prefilters[1:], m.Chain.FalsePositiveCosts[1:], m.ByAutomaton-1, m.Batchers>>1
	m.lineRanks = m.Batchers
}

// kernelsOf returns those that the prefilters of p ask for.
func kernelsOf(p *plan.Plan) (k vector.Kernels) {
	for _, f := range p.Prefilters {
		if f, ok := plan.As[vector.KernelUser](f); ok {
			f.AddKernels(&k)
		}
	}
	return k
}

func all(m *Machine, text []byte) []oracle.Match { return oracle.Collect(m.All(text)) }

func index(m *Machine, text []byte) int { return m.Index(text) }

func overlapping(m *Machine, text []byte) []oracle.Match { return oracle.Collect(m.Overlapping(text)) }

// check holds every machine to the naive search. Place, if not nil, moves a text
// to where it is to be searched.
func check(t *testing.T, c oracle.Case, offset func([]byte) []byte) {
	t.Helper()
	var every, leftmost [][]oracle.Match
	for _, text := range c.Texts {
		every, leftmost = append(every, c.Overlapping(text)), append(leftmost, c.All(text))
	}
	eachMachine(t, c, func(name string, m *Machine) {
		for i, text := range c.Texts {
			if text = slices.Clip(text); offset != nil {
				text = offset(text)
			}
			if got := overlapping(m, text); !slices.Equal(got, every[i]) {
				t.Fatalf("%s: overlapping in %.200q = %v, want %v", name, text, got, every[i])
			}
			if got := all(m, text); !slices.Equal(got, leftmost[i]) {
				t.Fatalf("%s: all in %.200q = %v, want %v", name, text, got, leftmost[i])
			}
			if got := index(m, text); m.Contains(text) != (got >= 0) || got != append(slices.Clip(leftmost[i]), oracle.Match{Start: -1})[0].Start {
				t.Fatalf("%s: Index(%.200q) = %d", name, text, got)
			}
		}
	})
}

func TestKnownCases(t *testing.T) {
	for _, k := range oracle.KnownCases() {
		check(t, k.Case, nil)
	}
}

func TestEveryShortPatternAndText(t *testing.T) {
	texts := oracle.Words(10)
	for _, p := range oracle.Words(6)[1:] {
		check(t, oracle.Case{Name: string(p), Patterns: automaton.Literals(string(p)), Texts: texts}, nil)
	}
}

func TestRandomCases(t *testing.T) {
	for seed := range uint64(16) {
		check(t, oracle.Long(seed), nil)
	}
	for seed := range uint64(testenv.Seeds(600)) {
		check(t, oracle.Random(seed), nil)
	}
}

func TestConditions(t *testing.T) {
	for seed := range uint64(testenv.Seeds(1080)) {
		check(t, oracle.Conditional(seed), nil)
	}
}

func TestOversizedSets(t *testing.T) {
	for seed := range uint64(30) {
		c := oracle.Random(seed).Oversized()
		if p, err := plan.New(c.Patterns, options(c, plan.Options{})); err != nil || p.DFA.Dense && !p.Verify.Masks || p.DFA.TableStates == 0 {
			t.Fatalf("%s does not use both the table and the links: %v", c.Name, err)
		}
		check(t, c, nil)
	}
}

func TestSignatures(t *testing.T) {
	for seed := range uint64(testenv.Seeds(90)) {
		check(t, oracle.Signatures(seed, []int{1, 4, 20}[seed%3]), nil)
	}
	for _, c := range testenv.Some(oracle.Dense()) {
		check(t, c, nil)
	}
}

func TestScripts(t *testing.T) {
	for seed := range uint64(testenv.Seeds(140)) {
		check(t, oracle.Scripts(seed), nil)
	}
}

// TestEveryShapeOfPairs runs each kernel for pairs, on sets that are large enough to get it.
func TestEveryShapeOfPairs(t *testing.T) {
	seen := map[vector.PairShape]bool{}
	for _, n := range []int{65, 100, 300, 800} {
		rng, c := rand.New(rand.NewPCG(1, 0)), oracle.Case{Name: fmt.Sprint(n, " keys"), Texts: make([][]byte, 1)}
		for i := range n {
			key := []byte(base64.StdEncoding.EncodeToString(binary.LittleEndian.AppendUint64(nil, rng.Uint64())))[:7+i%4]
			if n == 65 {
				copy(key, "id=") // Keys that start alike need few tests.
			}
			if c.Patterns = append(c.Patterns, automaton.Pattern{Bytes: key}); i < 40 {
				c.Texts[0] = slices.Concat(c.Texts[0], make([]byte, rng.IntN(100)), key)
			}
		}
		p, _ := plan.New(c.Patterns, plan.Options{SIMD: true})
		for _, shape := range kernelsOf(p).Pairs {
			seen[shape] = true
		}
		check(t, c, nil)
	}
	for _, shape := range vector.PairShapes {
		if !seen[shape] {
			t.Errorf("%+v was not tried", shape)
		}
	}
}

// boundaryCases put one match at every offset of texts long enough for two
// blocks, and at the end of texts of every length.
func boundaryCases() (cases []oracle.Case) {
	for _, patterns := range [][]string{
		{"x"}, {"xy"}, {"hello"}, {"0123456789abcdefZ"}, {"Z" + string(bytes.Repeat([]byte("ab"), 40))}, {"ab", "hello"}, {"0123456789", "abcdefghij"},
		{"x", "hello"}, {"abcdefghijklmnopqrstuvwxyz@", "bcdefghijklmnopqrstuvwxyza@"}, {"abcd", "01234"},
		{"           Z", "           Q"}, // Teddy's last column is as far on as it can be.
		strings.Fields("alpha beta gamma delta epsilon zeta eta theta iota kappa"),
		strings.Fields("January1 February March123 April123 May12345 June1234 July1234 August12 September"),
		strings.Fields(strings.ReplaceAll("a. b. c. d. e. f. g. h. i.ghijklmnopqrstuvwxyz", ".", "123456789abcdef")),
	} {
		c := oracle.Case{Name: fmt.Sprint(patterns), Patterns: automaton.Literals(patterns...), Fold: len(cases)%3 == 2}
		for at := range 300 {
			pad := bytes.Repeat([]byte{'-'}, 300)
			p := c.Patterns[at%len(patterns)].Bytes
			c.Texts = append(c.Texts, slices.Concat(pad[:at], p, pad[at:]), slices.Concat(pad[:at], p), slices.Concat(pad[:at], p[:len(p)-1]))
		}
		cases = append(cases, c)
	}
	return cases
}

func TestVectorBoundaries(t *testing.T) {
	for _, c := range boundaryCases() {
		check(t, c, nil)
	}
}

// TestLongInput crosses the ends of stretches, where the first prefilter is tried again.
func TestLongInput(t *testing.T) {
	for _, patterns := range [][]string{{"needle"}, {"needle", "eel"}} {
		text := slices.Concat(bytes.Repeat([]byte("needlneedle"), 7000), make([]byte, 600<<10))
		for at := 256<<10 - 300; at < len(text)-6; at += 65531 {
			copy(text[at:], "needle")
		}
		check(t, oracle.Case{Name: "long", Patterns: automaton.Literals(patterns...), Texts: [][]byte{text, text[77000:]}}, nil)
	}
}

// TestCallsAreBounded wants no prefilter to be given more than a stretch of input at once, since
// the garbage collector cannot interrupt assembly.
func TestCallsAreBounded(t *testing.T) {
	text := append([]byte("a needle@"), make([]byte, 100*stretch)...)
	for _, patterns := range [][]string{{"@"}, {"needle"}, {"a needle@"}, {"needle@", "noodle@"}, {"needle", "hay"}} {
		eachMachine(t, oracle.Case{Name: fmt.Sprint(patterns), Patterns: automaton.Literals(patterns...)}, func(name string, m *Machine) {
			var f cursor
			for range 100 {
				f.queue.Filled(0, 0) // after which it looks as far ahead as it ever does
			}
			if at := m.skip(&f, text, 0); at < 0 || f.queue.Scanned() > stretch+256 {
				t.Errorf("%s: found %d, and looked ahead to %d", name, at, f.queue.Scanned())
			}
			if at := m.skip(&f, text, 9); at >= 0 && at < len(text)-16 || m.Chain.Limit(&f.chain, 0, len(text)) < len(text)-stretch {
				t.Errorf("%s: found %d, and stopped early in %d bytes", name, at, len(text))
			}
		})
	}
}

// TestHandOvers slides a match across the end of the stretch that one prefilter
// leaves to another, and into the start of the next.
func TestHandOvers(t *testing.T) {
	for _, c := range oracle.CrowdedCases(stretch+2000, stretch-40, stretch+20) {
		check(t, c, nil)
	}
}

func FuzzMachine(f *testing.F) {
	f.Add([]byte("he,she,his,hers"), []byte(nil), []byte("ushers"), false)
	f.Add([]byte("a.bc"), []byte{0, 1}, bytes.Repeat([]byte("aAbc"), 60), true)
	f.Fuzz(func(t *testing.T, list, masks, text []byte, fold bool) {
		if c, ok := oracle.FromFuzz(list, masks, text, fold); ok {
			check(t, c, nil)
		}
	})
}
