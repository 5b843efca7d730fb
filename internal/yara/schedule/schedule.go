// Package schedule decides how the strings of some rules are found, and which rules an input makes worth evaluating.
// The evaluator and the generator both follow it. It records its results beside the trees, and does not change those.
// Package yara defines the terms. A string that is asked for only at an offset is tried just there.
package schedule

import (
	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// To the generator, these are conditions, as in package runtime.
const (
	hasRegexps = true
	hasKeys    = true
)

// A Plan is the schedule of one program.
type Plan struct {
	Rules     []*Rule
	Variables []check.Variable
}

// A Rule is one that has been scheduled.
type Rule struct {
	*check.Rule
	Outline Outline

	// PreconditionsFirst says that the preconditions of the whole condition are to be tested before any other part of
	// it. That makes signature-base up to 1.3 times as fast on executables.
	PreconditionsFirst bool

	efforts   []effort // Each expression has one, by its ID.
	reordered map[*syntax.Logical][]syntax.Expr
	members   map[*syntax.OfStrings][]int // All the rules of a plan share this map.
}

const (
	// fewStrings is how many strings one search finds about as fast as it would find only the triggers among them.
	fewStrings = 200

	// maxAtoms bounds the tables of the searches. The strings of later rules are probed.
	maxAtoms = automaton.MaxPatterns
)

// New returns the plan for a program.
func New(program *check.Program) *Plan {
	total := 0
	for _, r := range program.Rules {
		total += len(r.Strings)
	}
	p := &Plan{Variables: program.Variables}
	members := map[*syntax.OfStrings][]int{}
	atoms := 0
	for _, checked := range program.Rules {
		r := &Rule{Rule: checked, efforts: make([]effort, checked.Nodes), members: members}
		r.Outline = Outline{Strings: make([][]Form, len(r.Strings)), Private: r.Private, Global: r.Global}
		r.Outline.Namespace = r.Namespace
		for i := range r.Strings {
			r.Outline.Strings[i] = formsOf(&r.Strings[i])
			for _, f := range r.Outline.Strings[i] {
				atoms += f.AtomCount()
			}
		}
		r.measure(r.Condition) // This finds the preconditions, on which the roles depend.
		r.Outline.Always = true
		if atoms <= maxAtoms {
			r.assignRoles(total <= fewStrings)
		}
		r.dropIdleFragments()
		r.reordered = nil
		isCostly := r.measure(r.Condition) >= slow
		r.PreconditionsFirst = isCostly && r.hasPrecondition(r.Condition) && r.buriesPrecondition(r.Condition)
		p.Rules = append(p.Rules, r)
	}
	return p
}

// assignRoles chooses the triggers of the rule, and what looks for each of its other forms.
func (r *Rule) assignRoles(isSmallSet bool) {
	finder := triggerFinder{Rule: r.Rule, costs: make([]int64, len(r.Strings))}
	for i, forms := range r.Outline.Strings {
		finder.costs[i] = unusable
		if r.Uses[i].IsSearched {
			finder.costs[i] = eachCheapest(forms, func(*Form) {})
		}
	}
	triggers := finder.triggers(r.Condition)

	// A weak trigger would slow the search of every file, even of those that the preconditions rule out.
	r.Outline.Always = triggers.cost >= unusable || r.hasPrecondition(r.Condition) && finder.hasWeak(triggers)
	for i, forms := range r.Outline.Strings {
		for j := range forms {
			switch f := &forms[j]; {
			case !r.Uses[i].IsSearched || f.AtomCount() == 0 || f.hasWildcards() && f.isCommon():
				f.Role = Probed
			case (isSmallSet || r.Outline.Always) && f.cost() < weakCost:
				f.Role = Searched
			default:
				f.Role = Deferred
			}
		}
	}
	if r.Outline.Always {
		r.triggerAtEntry(finder)
		return
	}
	for _, i := range triggers.strings {
		eachCheapest(r.Outline.Strings[i], func(f *Form) { f.Role = Trigger })
	}
}

// dropIdleFragments takes away the fragments of expressions whose rare atoms the first search finds.
func (r *Rule) dropIdleFragments() {
	for _, forms := range r.Outline.Strings {
		for i := range forms {
			if f := &forms[i]; f.Regexp != nil && f.Role >= Searched && f.cost() < weakCost {
				f.Regexp.Fragment, f.Regexp.FragmentLead = nil, 0
			}
		}
	}
}

func (f triggerFinder) hasWeak(triggers triggerSet) bool {
	for _, i := range triggers.strings {
		if f.costs[i] >= weakCost {
			return true
		}
	}
	return false
}

// triggerAtEntry makes the rule pending only where one of some plain strings may stand at the entry point, if it can.
func (r *Rule) triggerAtEntry(finder triggerFinder) {
	finder.atEntry = true
	for i, forms := range r.Outline.Strings {
		finder.costs[i] = leastCost
		for _, f := range forms {
			if f.Role != Probed || f.LastKey > 0 {
				finder.costs[i] = unusable
			}
		}
	}
	triggers := finder.triggers(r.Condition)
	if triggers.cost >= unusable {
		return
	}
	r.Outline.Always = false
	for _, i := range triggers.strings {
		forms := r.Outline.Strings[i]
		for j := range forms {
			if j == 0 || forms[j-1].MaxJump == 0 {
				forms[j].Role = AtEntry
			}
		}
	}
}

// eachCheapest calls visit with the cheapest form of each chain of forms, and returns the cost of them all. Every match
// of the string has a match of one of those.
func eachCheapest(forms []Form, visit func(*Form)) (sum int64) {
	var cheapest *Form
	var least int64
	for i := range forms {
		if cost := forms[i].triggerCost(); cheapest == nil || cost < least {
			cheapest, least = &forms[i], cost
		}
		if forms[i].MaxJump == 0 {
			visit(cheapest)
			sum = min(sum+least, unusable)
			cheapest = nil
		}
	}
	return sum
}

// Patterns returns what a search for some forms has to look for: the atoms of each form in turn. If the letters of one
// atom match in either case, those of all do. The search then has nothing to verify, and each hit is compared anyway.
func Patterns(forms []*Form) []automaton.Pattern {
	count, size := 0, 0
	folds := false
	for _, f := range forms {
		count += f.AtomCount()
		size += f.AtomCount() * maxAtom
		folds = folds || f.Folds
	}
	patterns := make([]automaton.Pattern, 0, count)
	texts := make([]byte, 0, size)
	for _, f := range forms {
		for i := range f.AtomCount() {
			start := len(texts)
			texts = append(texts, f.Atom(i)...)
			patterns = append(patterns, automaton.Pattern{Bytes: texts[start:], FoldCase: folds})
		}
	}
	return patterns
}
