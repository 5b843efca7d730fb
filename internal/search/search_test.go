package search

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/oracle"
	"github.com/kmpgen/kmpgen/internal/plan"
)

// eachMachine calls test with a machine of each engine and tier for c.
func eachMachine(t *testing.T, c oracle.Case, test func(name string, m *Machine)) {
	t.Helper()
	a := c.Automaton()
	for _, opts := range []plan.Options{
		{}, {Links: true, Sample: slices.Concat(c.Texts...)}, {SIMD: true}, {Links: true, SIMD: true, Sample: []byte("ab")},
	} {
		p, err := plan.New(a, opts)
		if err != nil {
			t.Fatal(err)
		}
		name := fmt.Sprintf("%s (table %t, simd %t)", c.Name, p.Dense, opts.SIMD)
		if p.Vector {
			eachLevel(func() { test(name, New(p)) })
		} else {
			test(name, New(p))
		}
	}
}

func all(m *Machine, text []byte) (found []oracle.Match) {
	f := filter{ahead: true}
	for at, p := m.shape.find(&f, text, 0); at >= 0; at, p = m.shape.find(&f, text, at+int(m.Lengths[p])) {
		found = append(found, oracle.Match{Start: at, Pattern: int(p)})
	}
	return found
}

func overlapping(m *Machine, text []byte) (found []oracle.Match) {
	m.Overlapping(text, func(at int, p Pattern) bool {
		found = append(found, oracle.Match{Start: at, Pattern: int(p)})
		return true
	})
	return found
}

// check holds every machine to the naive search. Place, if not nil, moves a text
// to where it is to be searched.
func check(t *testing.T, c oracle.Case, place func([]byte) []byte) {
	t.Helper()
	var every, leftmost [][]oracle.Match
	for _, text := range c.Texts {
		every, leftmost = append(every, c.Overlapping(text)), append(leftmost, c.All(text))
	}
	eachMachine(t, c, func(name string, m *Machine) {
		for i, text := range c.Texts {
			if text = slices.Clip(text); place != nil {
				text = place(text)
			}
			if got := overlapping(m, text); !slices.Equal(got, every[i]) {
				t.Fatalf("%s: overlapping in %.200q = %v, want %v", name, text, got, every[i])
			}
			if got := all(m, text); !slices.Equal(got, leftmost[i]) {
				t.Fatalf("%s: all in %.200q = %v, want %v", name, text, got, leftmost[i])
			}
			if got := m.Contains(text); got != (len(every[i]) > 0) {
				t.Fatalf("%s: Contains(%.200q) = %t", name, text, got)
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
	for seed := range uint64(600) {
		check(t, oracle.Random(seed), nil)
	}
}

func TestOversizedSets(t *testing.T) {
	for seed := range uint64(30) {
		c := oracle.Random(seed).Oversized()
		if p, err := plan.New(c.Automaton(), plan.Options{}); err != nil || !p.Hybrid {
			t.Fatalf("%s has no hybrid engine: %v", c.Name, err)
		}
		check(t, c, nil)
	}
}

func TestSplitSets(t *testing.T) {
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 0))
		word := func(n int) (b []byte) {
			for range n {
				b = append(b, "abcdefghijKLM\x00\xe1"[rng.IntN(15)])
			}
			return b
		}
		c := oracle.Case{Name: fmt.Sprint("seed ", seed), Fold: seed%2 == 0, Patterns: []automaton.Pattern{{Bytes: word(2)}}}
		var text []byte
		for i := range 90 {
			c.Patterns = append(c.Patterns, automaton.Pattern{Bytes: word(3 + min(i, 1+i%7))})
			text = slices.Concat(text, word(rng.IntN(60)), c.Patterns[rng.IntN(len(c.Patterns))].Bytes)
		}
		if p, err := plan.New(c.Automaton(), plan.Options{}); err != nil || !p.Split {
			t.Fatalf("%s is not split: %v", c.Name, err)
		}
		c.Texts = [][]byte{text, bytes.ToUpper(text)}
		check(t, c, nil)
	}
}

// boundaryCases put one match at every offset of texts long enough for two
// blocks, and at the end of texts of every length.
func boundaryCases() (cases []oracle.Case) {
	for _, patterns := range [][]string{
		{"x"}, {"xy"}, {"hello"}, {"0123456789abcdefZ"}, {"Z" + string(bytes.Repeat([]byte("ab"), 40))}, {"ab", "hello"}, {"0123456789", "abcdefghij"},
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

// TestLongInput crosses the points where a kernel returns to Go and where a
// resting filter is tried again.
func TestLongInput(t *testing.T) {
	for _, patterns := range [][]string{{"needle"}, {"needle", "eel"}} {
		text := slices.Concat(bytes.Repeat([]byte("needlneedle"), 7000), make([]byte, 600<<10))
		for at := 256<<10 - 300; at < len(text)-6; at += 65531 {
			copy(text[at:], "needle")
		}
		check(t, oracle.Case{Name: "long", Patterns: automaton.Literals(patterns...), Texts: [][]byte{text, text[77000:]}}, nil)
	}
}

// TestHandOvers slides a match across the end of the stretch that one filter
// leaves to another, and into the start of the next.
func TestHandOvers(t *testing.T) {
	for _, c := range oracle.CrowdedCases(plan.LeadRest+2000, plan.LeadRest-30, plan.LeadRest+70) {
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
