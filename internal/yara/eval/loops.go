package eval

import (
	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A tally counts tests of which some may be unknown. It counts them once as if those were false, and once as if they
// were true. The result is known if the two agree.
type tally struct {
	low, high               runtime.Tally
	isLowFinal, isHighFinal bool
	isPercent               bool
	quantifier              value.Value
	unknown                 value.Value // This is the first test that was unknown.
}

// newTally returns the tally for a quantifier. As in YARA, a number that is undefined stands for all.
func (e *evaluator) newTally(q syntax.Quantifier) tally {
	t := tally{quantifier: e.value(q.Number), isPercent: q.IsPercent}
	n := max(t.quantifier.Int, runtime.All+1)
	if q.Number == nil || t.quantifier.State == value.IsUndefined && !q.IsPercent {
		t.quantifier, n = value.Value{}, runtime.All
	}
	t.low.Quantifier, t.high.Quantifier = n, n
	return t
}

// note counts a test, and reports whether the result can still change.
func (t *tally) note(v value.Value) bool {
	isUnknown := v.State == value.IsUnknown
	if isUnknown {
		t.unknown = value.Worse(t.unknown, v)
	}
	t.isLowFinal = !t.low.Note(v.IsTrue()) || t.isLowFinal
	t.isHighFinal = !t.high.Note(v.IsTrue() || isUnknown) || t.isHighFinal
	return t.quantifier.State == value.IsKnown && (t.isPercent || !t.isLowFinal || !t.isHighFinal)
}

// add counts a round whose value is added up, and reports whether the loop goes on. One unknown value makes the sum
// unknown.
func (t *tally) add(v value.Value) bool {
	goesOn := true
	switch v.State {
	case value.IsKnown:
		goesOn = t.low.Add(v.Int)
	case value.IsUndefined:
		t.low.Tried++
	default:
		t.quantifier = v
	}
	t.high = t.low
	return goesOn && t.quantifier.State == value.IsKnown
}

// isWithinReach reports whether a given number of further tests can still satisfy the quantifier.
func (t *tally) isWithinReach(more uint64) bool { return t.isPercent || t.high.IsWithinReach(more) }

func (t *tally) result() value.Value {
	met := func(count *runtime.Tally) bool {
		if t.isPercent {
			return value.IsPercent(t.quantifier.Int, int(count.Passed), int(count.Tried))
		}
		return count.Met()
	}
	switch {
	case t.quantifier.State != value.IsKnown:
		return t.quantifier
	case met(&t.low) != met(&t.high):
		return t.unknown
	}
	return value.OfBool(met(&t.low))
}

func (e *evaluator) ofStrings(x *syntax.OfStrings) value.Value {
	low, high := e.value(x.Low), e.value(x.High)
	if bounds := value.Worse(low, high); bounds.State != value.IsKnown {
		return bounds
	}
	t := e.newTally(x.Quantifier)
	members := e.rule.Members(x)
	for i, n := range members {
		if !t.note(e.found(n, x.Where, low, high)) || !t.isWithinReach(uint64(len(members)-1-i)) {
			break
		}
	}
	return t.result()
}

// groupVerdicts count those of the rules in a group.
type groupVerdicts struct {
	holding, undecided int64
	unknown            value.Value
}

func (e *evaluator) ofRules(x *syntax.OfRules, groups []*check.Group) value.Value {
	t := e.newTally(x.Quantifier)
	for _, group := range groups {
		v := e.verdictsOf(group)
		t.low.Tried += int64(len(group.Rules))
		t.low.Passed += v.holding
		t.high.Tried = t.low.Tried
		t.high.Passed += v.holding + v.undecided
		t.unknown = value.Worse(t.unknown, v.unknown)
	}
	return t.result()
}

// verdictsOf counts those of a group once for each input, since thousands of rules may share the group.
func (e *evaluator) verdictsOf(group *check.Group) groupVerdicts {
	all, isCounted := e.groups[group]
	if isCounted {
		return all
	}
	for _, r := range group.Rules {
		if v := e.verdict(r); v.State == value.IsUnknown {
			all.undecided++
			all.unknown = value.Worse(all.unknown, v)
		} else {
			all.holding += v.Int
		}
	}
	e.groups[group] = all
	return all
}

// loop evaluates any kind of loop.
func (e *evaluator) loop(x syntax.Expr, info *check.Info) value.Value {
	index := func(i int64) value.Value { return value.Value{Int: i} }
	switch x := x.(type) {
	case *syntax.ForStrings:
		return e.rounds(&x.Loop, index(0), index(int64(len(info.Strings)-1)), func(i int64) value.Value {
			e.member = info.Strings[i]
			return index(i)
		})
	case *syntax.ForList:
		item := func(i int64) value.Value { return e.value(x.Items[i]) }
		return e.rounds(&x.Loop, index(0), index(int64(len(x.Items)-1)), item)
	case *syntax.ForRange:
		return e.rounds(&x.Loop, e.value(x.Low), e.value(x.High), index)
	}
	over := x.(*syntax.ForCollection)
	last := e.value(over.Collection)
	last.Int--
	return e.rounds(&over.Loop, index(0), last, index)
}

// rounds runs the body of a loop for each number from first to last. The function variable starts a round.
func (e *evaluator) rounds(loop *syntax.Loop, first, last value.Value, variable func(int64) value.Value) value.Value {
	switch bounds := value.Worse(first, last); bounds.State {
	case value.IsUndefined:
		return value.OfBool(false) // The loop has no rounds.
	case value.IsUnknown:
		return bounds
	}
	t := e.newTally(loop.Quantifier)
	steps := runtime.OperatorSteps * (1 + e.rule.Infos[loop.ID].Number)
	addend := e.rule.Addend(loop)
	for i := first.Int; i <= last.Int; i++ {
		if !e.Spend(steps) {
			return e.limited(value.Value{})
		}
		v := variable(i)
		e.loops = append(e.loops, v)
		var goesOn bool
		if addend != nil {
			goesOn = t.add(e.summand(loop.Body, addend))
		} else {
			goesOn = t.note(e.truth(loop.Body)) && t.isWithinReach(uint64(last.Int-i))
		}
		e.loops = e.loops[:len(e.loops)-1]
		if !goesOn || i == last.Int {
			break
		}
	}
	return t.result()
}

// summand evaluates the body of a loop that has an addend.
func (e *evaluator) summand(body, addend syntax.Expr) value.Value {
	v := e.value(addend)
	if addend == body || v.IsTrue() || v.State == value.IsUnknown {
		return v
	}
	return e.truth(body)
}
