package dfa

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kmpgen/kmpgen/automaton"
)

// subject returns empty tables for some seeded keys, with so many states in the table, or all for 0.
func subject(seed uint64, folds bool, tableStates int) (DFA, []string) {
	rng, keys := rand.New(rand.NewPCG(seed, 0)), make([]string, 1+seed%9)
	for i := range keys {
		for range 1 + rng.IntN(6) {
			keys[i] += string("abAB\x00c"[rng.IntN(2+int(seed%5))])
		}
	}
	canonical := func(c byte) byte {
		if folds && 'A' <= c && c <= 'Z' {
			return c + 'a' - 'A'
		}
		return c
	}
	var spelled []string
	for _, key := range keys {
		spelled = append(spelled, strings.Map(func(r rune) rune { return rune(canonical(byte(r))) }, key))
	}
	slices.Sort(spelled)
	d := New(slices.Compact(spelled), nil, canonical)
	d.TableStates = min(cmp.Or(tableStates, d.States), d.States)
	d.Dense = d.TableStates == d.States
	d.Allocate(len(keys))
	return d, keys
}

// compare fails unless d is the automaton of the keys, where number gives d's for each of its states.
func compare(t *testing.T, d *DFA, keys []string, folds bool, number func(a *automaton.Automaton, s int) int) {
	t.Helper()
	a, err := automaton.New(automaton.Literals(keys...), automaton.Options{FoldCase: folds})
	if err != nil || a.States() != d.States {
		t.Fatalf("%q: %d states, %v", keys, d.States, err)
	}
	for s := range a.States() {
		own := number(a, s)
		var endings []int
		for p := d.FirstEnding(own); p >= 0; p = d.NextEnding(p) {
			endings = append(endings, p)
		}
		if int(d.Links[own]) != number(a, a.Link(s)) || int(d.Depths[own]) != a.Depth(s) || !slices.Equal(endings, slices.Collect(a.Matches(s))) {
			t.Fatalf("%q: state %d has the link %d, the depth %d and the endings %v", keys, s, d.Links[own], d.Depths[own], endings)
		}
		for c := range 256 {
			if got, want := d.Step(own, byte(c)), number(a, a.Step(s, byte(c))); got != want {
				t.Fatalf("%q: state %d goes to %d on %q, want %d", keys, own, got, c, want)
			}
		}
	}
}

func TestWrittenTablesEqualTheAutomaton(t *testing.T) {
	for seed := range uint64(200) {
		d, keys := subject(seed, seed%2 == 0, 0)
		if _, err := d.Tabulate(len(keys), func(p int) string { return keys[p] }); err != nil {
			t.Fatal(err)
		}
		compare(t, &d, keys, seed%2 == 0, func(_ *automaton.Automaton, s int) int { return s })
	}
}

func TestDerivedTablesEqualItUpToNumbering(t *testing.T) {
	for seed := range uint64(400) {
		d, keys := subject(seed, seed%2 == 0, int(seed/2%4))
		if len(keys) == 1 && seed%4 < 2 {
			d.LinksOnly, d.FoldsKey, d.OnlyKey = true, seed%2 == 0, keys[0]
			if d.FoldsKey {
				d.OnlyKey = strings.ToLower(keys[0])
			}
			// Such an automaton needs no more than its links.
			for s := range d.States {
				d.Depths[s] = Cell(s)
			}
			d.Ending[d.States-1] = 1
		}
		d.DeriveStates(func(p int) string { return keys[p] })
		compare(t, &d, keys, seed%2 == 0, func(a *automaton.Automaton, s int) (own int) {
			for _, c := range a.Prefix(s) {
				own = d.Step(own, c)
			}
			return own
		})
	}
}
