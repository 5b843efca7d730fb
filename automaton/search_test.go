package automaton_test

import (
	"bytes"
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/testkit/oracle"
	"github.com/kmpgen/kmpgen/internal/testkit/testenv"
)

type engine interface {
	Find([]byte) (int, int)
	All([]byte) iter.Seq2[int, int]
	Overlapping([]byte) iter.Seq2[int, int]
}

// check holds the links and the table to the naive search.
func check(t *testing.T, c oracle.Case) {
	t.Helper()
	a := c.Automaton()
	d, err := a.DFA()
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range c.Texts {
		every, leftmost := c.Overlapping(text), c.All(text)
		first := append(slices.Clone(leftmost), oracle.Match{Start: -1, Pattern: -1})[0]
		for _, e := range []engine{a, d} {
			if got := oracle.Collect(e.Overlapping(text)); !slices.Equal(got, every) {
				t.Fatalf("%s: %T.Overlapping(%q) = %v, want %v", c.Name, e, text, got, every)
			}
			if got := oracle.Collect(e.All(text)); !slices.Equal(got, leftmost) {
				t.Fatalf("%s: %T.All(%q) = %v, want %v", c.Name, e, text, got, leftmost)
			}
			if start, p := e.Find(text); start != first.Start || p != first.Pattern {
				t.Fatalf("%s: %T.Find(%q) = %d, %d, want %v", c.Name, e, text, start, p, first)
			}
		}
	}
}

func TestKnownCases(t *testing.T) {
	for _, k := range oracle.KnownCases() {
		if k.First || k.Unicode {
			continue // only matchers have those options
		}
		check(t, k.Case)
	}
}

func TestEveryShortPatternAndText(t *testing.T) {
	texts := oracle.Words(10)
	for _, p := range oracle.Words(6) {
		if len(p) > 0 {
			check(t, oracle.Case{Name: string(p), Patterns: automaton.Literals(string(p)), Texts: texts})
		}
		for _, text := range texts {
			if got, want := automaton.Index(text, p), bytes.Index(text, p); got != want {
				t.Fatalf("Index(%q, %q) = %d, want %d", text, p, got, want)
			}
		}
	}
}

func TestRandomCases(t *testing.T) {
	for seed := range uint64(testenv.Seeds(600)) {
		check(t, oracle.Random(seed))
		check(t, oracle.Conditional(seed))
	}
}

func FuzzBuilder(f *testing.F) {
	f.Add([]byte("he,she,his,hers"), []byte(nil), []byte("ushers"), false)
	f.Add([]byte("a.b,Ab"), []byte{0, 1, 0, 0, 2}, []byte("aAbab"), true)
	f.Fuzz(func(t *testing.T, list, masks, text []byte, fold bool) {
		if c, ok := oracle.FromFuzz(list, masks, text, fold); ok {
			check(t, c)
		}
	})
}

func TestStatesPassed(t *testing.T) {
	a := oracle.Case{Patterns: automaton.Literals("ababac")}.Automaton()
	states := []int{0}
	for i, c := range []byte("abababac") {
		states = append(states, a.Step(states[i], c))
	}
	if want := []int{0, 1, 2, 3, 4, 5, 4, 5, 6}; !slices.Equal(states, want) {
		t.Errorf("states = %v, want %v", states, want)
	}
}

func TestFoldingAddsNoStates(t *testing.T) {
	a := oracle.Case{Patterns: automaton.Literals(strings.Repeat("aA", 32)), Fold: true}.Automaton()
	if _, classes := a.Classes(); a.States() != 65 || classes != 2 {
		t.Errorf("%d states and %d classes, want 65 and 2", a.States(), classes)
	}
}

func TestKeyAvoidsPadding(t *testing.T) {
	p := automaton.Pattern{Bytes: []byte("\x00\x00\x00\x00.\xe8\x5d"), Mask: []byte("\xff\xff\xff\xff\x00\xff\xff")}
	if start, end := (oracle.Case{Patterns: []automaton.Pattern{p}}).Automaton().Key(0); start != 5 || end != 7 {
		t.Errorf("key = [%d:%d], want [5:7]", start, end)
	}
}

func TestBadPatterns(t *testing.T) {
	for want, patterns := range map[string][]automaton.Pattern{
		"no patterns":                     nil,
		"pattern 1: the pattern is empty": automaton.Literals("a", ""),
		"f:1:1: the pattern has no fixed": {{Bytes: []byte{1}, Mask: []byte{0x0F}, Origin: "f:1:1"}},
		"its mask has 1":                  {{Bytes: []byte{1, 2}, Mask: []byte{0xFF}}},
		"mask byte 1 is 0x7f":             {{Bytes: []byte{1, 2}, Mask: []byte{0xFF, 0x7F}}},
		"limit of 1,000,000":              make([]automaton.Pattern, automaton.MaxPatterns+1),
		"limit of 16 MiB":                 {{Bytes: make([]byte, automaton.MaxBytes)}, {Bytes: []byte{1}}},
	} {
		if _, err := automaton.New(patterns, automaton.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
}
