// Package eval runs rules on an input. It has the searches find their strings as the schedule says, and then evaluates
// the conditions that could hold.
package eval

import (
	"context"
	"sync"

	"github.com/kmpgen/kmpgen/internal/yara/runtime"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// An Engine runs the rules of one plan. It is safe for concurrent use.
type Engine struct {
	*schedule.Plan
	index        *runtime.Index
	searches     searches
	requirements requirementTable
	evaluators   sync.Pool
}

// New returns the engine for a plan. It builds the tables of a search when that is first needed.
func New(p *schedule.Plan) *Engine {
	outlines := make([]*schedule.Outline, len(p.Rules))
	for i, r := range p.Rules {
		outlines[i] = &r.Outline
	}
	e := &Engine{Plan: p, index: runtime.NewIndex(outlines), requirements: newRequirementTable(p.Rules)}
	e.searches.prepare(e.index)
	return e
}

// An Outcome is a rule that holds on an input, or is undecided.
type Outcome struct {
	Rule  *schedule.Rule
	Needs string // This is empty if the rule holds.
	scan  *evaluator
}

// Run calls report with the outcome of each rule that has not failed and is not private, in order. An outcome is good
// only during that call. The variables are in the order of the plan's.
//
// If ctx ends meanwhile, the rules that are left are undecided, and Run returns the error of ctx.
func (e *Engine) Run(ctx context.Context, data []byte, variables []value.Value, report func(Outcome)) error {
	ev, _ := e.evaluators.Get().(*evaluator)
	if ev == nil {
		ev = newEvaluator(e)
	}
	ev.reset(data, variables)
	ev.done = ctx.Done()
	ev.Stopped.Store(ctx.Err() != nil)
	unwatch := func() bool { return true }
	if ev.done != nil {
		unwatch = context.AfterFunc(ctx, func() { ev.Stopped.Store(true) })
	}
	ev.searchFirst()
	for _, rule := range ev.Judge(ev.decide) {
		outcome := Outcome{Rule: e.Rules[rule], scan: ev}
		if verdict, needs := ev.Verdict(rule); verdict == runtime.Undecided {
			outcome.Needs = needs
		}
		report(outcome)
	}
	if !unwatch() || ev.Stopped.Load() {
		return ctx.Err() // The evaluator is not used again, since its flag may be about to be set.
	}
	ev.release()
	e.evaluators.Put(ev)
	return nil
}

// An Occurrence is a match of one of a rule's strings.
type Occurrence struct {
	Name   string
	Offset int64
	Length int
	XORKey byte
}

// maxListed is the most matches that are listed of one string.
const maxListed = 1000

// Occurrences yields the first matches of each string of the rule that is not private.
func (o Outcome) Occurrences(yield func(Occurrence) bool) {
	r, s := o.Rule, &o.scan.Scan
	s.Enter(r.Number)
	defer s.TakeNeeds()
	for i := range r.Strings {
		str := &r.Strings[i]
		if str.Has("private") || s.Stopped.Load() {
			continue
		}
		for _, at := range o.starts(i) {
			found := Occurrence{Name: str.Name, Offset: int64(at), Length: int(s.LengthAt(i, int64(at)))}
			if str.Has("xor") {
				found.XORKey = s.File[at] ^ str.Text[0]
			}
			if found.Length >= 0 && !yield(found) {
				return
			}
		}
	}
}

// starts returns the offsets at which string i is listed. As in YARA, plain bytes that are asked for at only one
// constant offset have no other match.
func (o Outcome) starts(i int) []int {
	str, use, first := &o.Rule.Strings[i], o.Rule.Uses[i], &o.Rule.Outline.Strings[i][0]
	isPlain := first.Regexp == nil && first.Mask == "" && str.Alphabet == "" && str.WideAlphabet == ""
	if !use.HasOneOffset || !isPlain {
		return o.scan.Listed(i, maxListed)
	}
	if o.scan.HasAt(i, use.Offset) {
		return []int{int(use.Offset)}
	}
	return nil
}

// Prepare builds the tables of the first search now, so that no input's time goes to that.
func (e *Engine) Prepare() { e.searches.first.await(nil, e.index) }
