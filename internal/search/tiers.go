package search

import (
	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/search/plan"
)

// Tiers find every occurrence of some patterns, in no particular order. They are for run time only.
type Tiers struct {
	Whole    *Machine // describes the patterns, and may have no tables
	machines []*Machine
}

// NewTiers returns the search for some patterns.
func NewTiers(patterns []automaton.Pattern, opts plan.Options) (*Tiers, error) {
	whole, plans, err := plan.NewTiers(patterns, opts)
	if err != nil {
		return nil, err
	}
	t := &Tiers{Whole: &Machine{Plan: *whole}}
	for _, p := range plans {
		t.machines = append(t.machines, New(p))
	}
	return t, nil
}

// States returns how many the automata have in all.
func (t *Tiers) States() (n int) {
	for _, m := range t.machines {
		n += m.DFA.States
	}
	return n
}

// Occurrences calls found with every match in b, which the input has at offset base. Each tier
// goes through b from its start, until found returns false.
func (t *Tiers) Occurrences(b []byte, base int64, found func(at int, p Pattern) bool) {
	for _, m := range t.machines {
		m.scatter(&cursor{base: base, open: m.Verify.Offsets}, b, found)
	}
}

// Settled returns how much of b, which the input has at offset base, can start no further match.
// It needs the option Waits.
func (t *Tiers) Settled(b []byte, base int64) int {
	n := len(b)
	for _, m := range t.machines {
		n = min(n, m.undecided(&cursor{base: base}, b, 0, m.Total))
	}
	return n
}
