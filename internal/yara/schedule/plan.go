// Package schedule decides how the strings of some rules are found, and which rules an input makes
// worth evaluating. The evaluator and the generator both follow it.
//
// One search finds the strong strings, which should be rare. It finds a weak one only if a rule may
// hold by that alone. Any other is looked for on its own when a verdict depends on it, and one that
// is only asked for at an offset is tried just there. A rule is evaluated if the search has found
// one of the strings that it cannot do without, or if it has no such strings.
package schedule

import (
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// A Plan is for one program. It changes the conditions of that: their Refs count strings from the
// first of all, and operands that are costly come last.
type Plan struct {
	*check.Program
	Table  runtime.Table
	Firsts []int            // by rule, the number of its first string
	Gates  [][]*syntax.Node // by rule, conditions on the input alone without which it cannot hold
	Sought []Sought
}

// Sought is something that the search looks for.
type Sought struct {
	Rule, String int
	Weak         bool

	// It is Patterns[From:To] of the program's set, or else some literals.
	From, To int
	Literals []automaton.Pattern
}

// New returns the plan for a program. A naive one has the search look for all that it can, and
// has every rule evaluated, as a test of the others.
func New(program *check.Program, naive bool) *Plan {
	p := &Plan{Program: program}
	words := (len(p.Rules) + 63) / 64
	p.Table.Always, p.Table.Private = make([]uint64, words), make([]uint64, words)
	for n, r := range p.Rules {
		p.addRule(n, r, naive)
		if r.Private {
			p.Table.Private[n/64] |= 1 << (n % 64)
		}
		if r.Global {
			p.Table.Globals = append(p.Table.Globals, int32(n))
		}
	}
	return p
}

func (p *Plan) addRule(n int, r *check.Rule, naive bool) {
	first := len(p.Table.Strings)
	p.Firsts, p.Table.Strings = append(p.Firsts, first), append(p.Table.Strings, make([]runtime.String, len(r.Strings))...)
	ways, costs := make([]way, len(r.Strings)), make([]int, len(r.Strings))
	for i := range ways {
		if ways[i] = p.wayOf(&r.Strings[i], &r.Uses[i]); !r.Uses[i].Sought && ways[i].canWait() {
			costs[i] = unusable
		} else {
			costs[i] = ways[i].cost
		}
	}
	needed := necessary(r.Tree, costs)
	if needed.cost >= unusable || naive {
		needed.strings = nil
	}
	for i, w := range ways {
		wakes := slices.Contains(needed.strings, i)
		waits := !naive && !wakes && w.canWait() && (!r.Uses[i].Sought || w.cost >= weak && needed.strings != nil)
		p.addString(n, first+i, w, wakes, waits)
	}
	for i, enough := range enoughMatches(r.Tree, len(ways)) {
		p.Table.Strings[first+i].Enough = enough
	}
	if needed.strings == nil && (naive || !p.wakeAtEntry(n, first, atEntry(r.Tree, nil))) {
		p.Table.Always[n/64] |= 1 << (n % 64)
	}
	var gates []*syntax.Node
	if !naive {
		costlyLast(r.Tree, costs)
		gates = gatesOf(r.Tree)
	}
	p.Gates = append(p.Gates, gates)
	r.Tree.Any(func(node *syntax.Node) bool {
		for i := 0; node.UsesStrings() && i < len(node.Refs); i++ {
			node.Refs[i] += first
		}
		return false
	})
}

// wakeAtEntry has some strings of a rule wake it if they may stand at the entry point, and
// reports whether they can.
func (p *Plan) wakeAtEntry(rule, first int, strings []int) bool {
	if strings == nil || slices.ContainsFunc(strings, func(i int) bool { return p.Table.Strings[first+i].Forms == nil }) {
		return false
	}
	for _, i := range strings {
		p.Table.Strings[first+i].Wakes = int32(rule + 1)
	}
	return true
}

// Patterns returns those of some things that are sought, with their steps as package sigs has them.
// It also returns the string that each form belongs to.
func (p *Plan) Patterns(all []Sought) (patterns []automaton.Pattern, steps map[int][][]automaton.Pattern, owners []int32) {
	steps = map[int][][]automaton.Pattern{}
	for _, s := range all {
		forms := len(s.Literals)
		for i := s.From; i < s.To; i++ {
			n := 1
			for _, step := range p.Set.Steps[i] {
				steps[len(patterns)], n = p.Set.Steps[i], n*len(step)
			}
			patterns, forms = append(patterns, p.Set.Patterns[i]), forms+n
		}
		patterns, owners = append(patterns, s.Literals...), append(owners, slices.Repeat([]int32{int32(s.String)}, forms)...)
	}
	return patterns, steps, owners
}
