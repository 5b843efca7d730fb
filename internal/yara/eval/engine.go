// Package eval runs rules on an input. It has the search find their strings as the plan says, and
// then evaluates the conditions that could hold.
package eval

import (
	"slices"
	"sync"

	"github.com/kmpgen/kmpgen/internal/patterns"
	"github.com/kmpgen/kmpgen/internal/search/fold"
	"github.com/kmpgen/kmpgen/internal/yara/regex"
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// An Engine runs the rules of one plan. It is safe for concurrent use.
type Engine struct {
	*schedule.Plan
	regexps      map[string]*runtime.Regexp // those of the operator matches, by their source
	strong, weak pass
	evaluators   sync.Pool
}

// New returns the engine for a plan. It builds the tables of the search when they are first needed.
func New(p *schedule.Plan) *Engine {
	e := &Engine{Plan: p, regexps: map[string]*runtime.Regexp{}}
	for _, s := range p.Sought {
		if s.Weak {
			e.weak.sought = append(e.weak.sought, s)
		} else {
			e.strong.sought = append(e.strong.sought, s)
		}
	}
	for _, r := range p.Rules {
		r.Tree.Any(func(n *syntax.Node) bool {
			if n.Op == syntax.RegexpLit {
				e.regexps[n.Text] = &runtime.Regexp{Source: n.Text}
			}
			return false
		})
	}
	return e
}

// An Outcome is a rule that holds on an input, or is undecided.
type Outcome struct {
	Rule  int
	Needs string // empty if it holds
	scan  *evaluator
}

// Run calls report with the outcome of each rule that has not failed and is not private, in order.
// An outcome is good only during that call. The variables are in the order of the program's.
func (e *Engine) Run(data []byte, variables []Value, report func(Outcome)) {
	ev, _ := e.evaluators.Get().(*evaluator)
	if ev == nil {
		ev = &evaluator{engine: e, loops: make([]Value, 0, 8)}
	}
	ev.Start(&e.Table, data)
	if ev.variables, ev.peEntry = variables, noValue; ev.IsPE() {
		ev.peEntry = Value{Int: ev.EntryPointOfPE()}
	}
	e.strong.run(ev, false)
	e.weak.run(ev, true)
	for _, rule := range ev.Judge(ev.decide) {
		outcome := Outcome{Rule: rule, scan: ev}
		if verdict, needs := ev.Verdict(rule); verdict == runtime.Undecided {
			outcome.Needs = needs
		}
		report(outcome)
	}
	ev.Data, ev.variables = nil, nil
	e.evaluators.Put(ev)
}

func (e *evaluator) decide(_ *runtime.Scan, rule int) bool {
	v := e.truth(e.engine.Rules[rule].Tree)
	if v.state == unknown {
		e.Needs = v.Text
	}
	return v.isTrue()
}

// isOpen reports whether a rule may still hold, as far as its gates tell.
func (e *evaluator) isOpen(rule int) bool {
	return !slices.ContainsFunc(e.engine.Gates[rule], func(gate *syntax.Node) bool {
		v := e.truth(gate)
		return v.state != unknown && !v.isTrue()
	})
}

// An Occurrence is a match of one of a rule's strings.
type Occurrence struct {
	Name   string
	Offset int64
	Length int
	XORKey byte
}

// Occurrences yields the first matches of each string of the rule that is not private. As in YARA, a
// literal that is only asked for at a single constant offset has no other match.
func (o Outcome) Occurrences(yield func(Occurrence) bool) {
	r, first := o.scan.engine.Rules[o.Rule], o.scan.engine.Firsts[o.Rule]
	for i := range r.Strings {
		s := &r.Strings[i]
		if s.Has("private") {
			continue
		}
		var matches []runtime.Match
		if at := r.Uses[i].Offsets; len(at) == 1 && isLiteral(s, r.Uses[i].Regexp) {
			matches = o.scan.MatchAt(first+i, at[0])
		} else {
			matches = o.scan.Matches(first + i)
		}
		for _, m := range matches[:min(len(matches), runtime.MaxListed)] {
			found := Occurrence{Name: s.Name, Offset: int64(m.At), Length: int(m.Length)}
			if s.Has("xor") {
				found.XORKey = o.scan.Data[m.At] ^ s.Text[0]
			}
			if !yield(found) {
				return
			}
		}
	}
}

// isLiteral reports whether YARA takes a string for plain bytes, at least up to a long jump.
func isLiteral(s *patterns.String, t *regex.Tree) bool {
	if s.Hex != nil {
		t = regex.FromHex(s.Hex)[0].Tree
	} else if t == nil {
		return !s.Has("base64") && !s.Has("base64wide")
	}
	_, mask, whole := t.Fixed()
	return whole && !slices.ContainsFunc(mask, func(bits byte) bool { return bits|fold.CaseBit != 0xFF })
}
