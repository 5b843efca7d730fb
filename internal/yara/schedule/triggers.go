package schedule

import (
	"cmp"
	"slices"

	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// A triggerSet lists strings of which at least one must match for a condition to be true. If none matches, the rule is
// skipped. The cost is that of searching for them all.
type triggerSet struct {
	strings []int
	cost    int64
}

var noTriggers = triggerSet{cost: unusable}

// or returns the triggers of a condition that is true if either of two is.
func (t triggerSet) or(other triggerSet) triggerSet {
	if t.cost+other.cost >= unusable {
		return noTriggers
	}
	return triggerSet{append(t.strings, other.strings...), t.cost + other.cost}
}

// and returns the triggers of a condition that is true only if both of two are.
func (t triggerSet) and(other triggerSet) triggerSet {
	if other.cost < t.cost {
		return other
	}
	return t
}

// A triggerFinder looks for the cheapest triggers of a condition.
type triggerFinder struct {
	*check.Rule
	costs []int64 // Each string has one.

	// If atEntry is set, a string counts only where the condition wants it at the entry point of a Windows program.
	atEntry bool

	// Within a loop over strings, member has the triggers for a question about the string that the loop is at.
	member triggerSet
}

// triggers returns the triggers of a condition.
func (f triggerFinder) triggers(e syntax.Expr) triggerSet {
	info := f.Info(e)
	switch e := e.(type) {
	case *syntax.Found:
		if !f.atEntry || e.Low != nil && e.High == nil && f.isEntryPoint(e.Low) {
			return f.of(info)
		}
	case *syntax.Logical:
		result := noTriggers
		if e.IsOr {
			result = triggerSet{}
		}
		for _, operand := range e.Operands {
			if e.IsOr {
				result = result.or(f.triggers(operand))
			} else {
				result = result.and(f.triggers(operand))
			}
		}
		return result
	case *syntax.ForStrings:
		if least := f.least(e.Quantifier, len(info.Strings)); least > 0 {
			if f.Addend(&e.Loop) != nil {
				least = 1 // One round may make up the whole sum.
			}
			f.member = f.among(info.Strings, least)
			return f.triggers(e.Body)
		}
	}
	if f.atEntry {
		return noTriggers
	}
	switch e := e.(type) {
	case *syntax.Count, *syntax.Match:
		return f.of(info)
	case *syntax.Binary:
		return f.comparison(e)
	case *syntax.OfStrings:
		if least := f.least(e.Quantifier, len(info.Strings)); least > 0 {
			return f.among(info.Strings, least)
		}
	case *syntax.ForRange:
		// An empty loop is false.
		_, isCount := e.High.(*syntax.Count)
		if low, _ := f.Constant(e.Low); isCount && low > 0 {
			return f.triggers(e.High)
		}
	}
	return noTriggers
}

func (f triggerFinder) isEntryPoint(e syntax.Expr) bool {
	return f.Info(e).Kind == check.ModuleField && f.Info(e).Field.Name == "pe.entry_point"
}

// of returns the string that a question is about.
func (f triggerFinder) of(question *check.Info) triggerSet {
	if question.Number == check.Member {
		return triggerSet{slices.Clip(f.member.strings), f.member.cost}
	}
	return triggerSet{[]int{int(question.Number)}, f.costs[question.Number]}
}

// least returns how many of the tests are sure to have passed if a quantifier is met.
func (f triggerFinder) least(q syntax.Quantifier, tests int) int {
	n, _ := f.Constant(q.Number)
	switch {
	case q.Number == nil:
		return tests
	case q.IsPercent:
		return int(min(n, 1))
	}
	return int(min(n, int64(tests)))
}

// among returns the triggers for the condition that k of some n strings match. Any n-k+1 of them have one that does.
func (f triggerFinder) among(members []int, k int) (result triggerSet) {
	members = slices.Clone(members)
	slices.SortStableFunc(members, func(x, y int) int { return cmp.Compare(f.costs[x], f.costs[y]) })
	for _, i := range members[:len(members)-k+1] {
		result = result.or(triggerSet{[]int{i}, f.costs[i]})
	}
	return result
}

// definedBy returns strings of which one must match for a number to be defined. Arithmetic on an undefined number is
// undefined, and so is a read at such an offset.
func (f triggerFinder) definedBy(e syntax.Expr) triggerSet {
	switch e := e.(type) {
	case *syntax.Match:
		return f.of(f.Info(e))
	case *syntax.Read:
		return f.definedBy(e.Offset)
	case *syntax.Binary:
		if e.Op >= syntax.BitOr {
			return f.definedBy(e.X).and(f.definedBy(e.Y))
		}
	}
	return noTriggers
}

// comparison returns the triggers of a comparison that is false or undefined unless some string has a match.
func (f triggerFinder) comparison(e *syntax.Binary) triggerSet {
	result := noTriggers
	for _, operand := range [...]syntax.Expr{e.X, e.Y} {
		if e.Op.IsComparison() {
			result = result.and(f.definedBy(operand))
		}
	}
	_, isCount := e.X.(*syntax.Count)
	bound, isConstant := f.Constant(e.Y)
	excludesZero := e.Op == syntax.Greater && bound >= 0 ||
		(e.Op == syntax.GreaterEqual || e.Op == syntax.Equal) && bound > 0
	if isCount && isConstant && excludesZero {
		return f.triggers(e.X)
	}
	return result
}
