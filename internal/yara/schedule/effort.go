package schedule

import (
	"cmp"
	"math"
	"slices"

	"github.com/kmpgen/kmpgen/internal/yara/check"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// An effort says how much work an expression may take.
type effort uint16

const (
	fromInput effort = iota // It asks only about the size and the bytes of the input, and about variables.
	quick                   // It also asks about other rules, or about what the first search has found.
	slow                    // It also runs a loop, an automaton or a function of a module.

	// It also asks about a deferred string, and so may start the second search. Each further one adds 1.
	secondSearch
)

// plus returns the effort of two expressions together.
func (x effort) plus(y effort) effort {
	if min(x, y) < secondSearch {
		return max(x, y)
	}
	return effort(min(int(x)+int(y-slow), math.MaxUint16))
}

// measure records the effort of an expression and of all below it. It also has the quicker operands of "and" and "or"
// evaluated first, which changes no result, and makes signature-base up to 1.7 times as fast on executables.
func (r *Rule) measure(e syntax.Expr) (result effort) {
	info := r.Info(e)
	switch e := e.(type) {
	case *syntax.Found:
		result = r.effortOf(e.Where, info.Number)
	case *syntax.Count:
		result = r.effortOf(e.Where, info.Number)
	case *syntax.Match:
		result = r.effortOf(syntax.Where{}, info.Number)
	case *syntax.OfStrings:
		for _, i := range info.Strings {
			result = result.plus(r.effortOf(e.Where, int64(i)))
		}
		r.orderMembers(e)
	case *syntax.OfRules:
		result = quick
	case *syntax.ForStrings, *syntax.ForRange, *syntax.ForList, *syntax.ForCollection, *syntax.Call, *syntax.RegexpLit:
		result = slow
	case *syntax.Ident:
		if info.Kind == check.RuleName || info.Kind == check.LoopVariable {
			result = quick
		}
	}
	if info.Kind == check.ModuleField && info.Args != nil {
		result = slow
	}
	syntax.EachOperand(e, func(x syntax.Expr) { result = result.plus(r.measure(x)) })
	r.efforts[e.Base().ID] = result

	byEffort := func(x, y syntax.Expr) int { return cmp.Compare(r.efforts[x.Base().ID], r.efforts[y.Base().ID]) }
	if row, ok := e.(*syntax.Logical); ok && !slices.IsSortedFunc(row.Operands, byEffort) {
		if r.reordered == nil {
			r.reordered = map[*syntax.Logical][]syntax.Expr{}
		}
		r.reordered[row] = slices.SortedStableFunc(slices.Values(row.Operands), byEffort)
	}
	return result
}

// effortOf returns the effort of a question about string n.
func (r *Rule) effortOf(w syntax.Where, n int64) effort {
	if n == check.Member {
		return slow
	}
	isAt := w.Low != nil && w.High == nil
	if !isAt && r.isDeferred(int(n)) {
		return secondSearch
	}
	isSlow := func(f Form) bool { return f.Regexp != nil || f.MaxJump > 0 || f.Role < Searched && !isAt }
	if slices.ContainsFunc(r.Outline.Strings[n], isSlow) {
		return slow
	}
	return quick
}

// orderMembers puts the deferred strings of a set last, since the others may settle the result with no more searching.
func (r *Rule) orderMembers(e *syntax.OfStrings) {
	var first, last []int
	for _, n := range r.Info(e).Strings {
		if r.isDeferred(n) {
			last = append(last, n)
		} else {
			first = append(first, n)
		}
	}
	if first != nil && last != nil {
		r.members[e] = slices.Concat(first, last)
	}
}

// Members returns the strings of a set, in the order in which they are to be asked for.
func (r *Rule) Members(e *syntax.OfStrings) []int {
	if ordered := r.members[e]; ordered != nil {
		return ordered
	}
	return r.Info(e).Strings
}

// isDeferred reports whether string n has a form that only the second search looks for, and no trigger.
func (r *Rule) isDeferred(n int) bool {
	isDeferred := false
	for i := range r.Outline.Strings[n] {
		switch r.Outline.Strings[n][i].Role {
		case Trigger:
			return false
		case Deferred:
			isDeferred = true
		}
	}
	return isDeferred
}

// Operands returns the operands of "and" or "or", in the order in which they are to be evaluated.
func (r *Rule) Operands(e *syntax.Logical) []syntax.Expr {
	if reordered := r.reordered[e]; reordered != nil {
		return reordered
	}
	return e.Operands
}

// IsPrecondition reports whether an expression can be evaluated before any search or any other rule.
func (r *Rule) IsPrecondition(e syntax.Expr) bool { return r.efforts[e.Base().ID] == fromInput }

// hasPrecondition reports whether some input makes a condition false by its preconditions alone.
func (r *Rule) hasPrecondition(e syntax.Expr) bool {
	row, isLogical := e.(*syntax.Logical)
	switch {
	case r.IsPrecondition(e) || !isLogical:
		return r.IsPrecondition(e)
	case row.IsOr:
		return !slices.ContainsFunc(row.Operands, func(x syntax.Expr) bool { return !r.hasPrecondition(x) })
	}
	return slices.ContainsFunc(row.Operands, r.hasPrecondition)
}

// buriesPrecondition reports whether the order of operands leaves a precondition behind some other work, as in
// "$a and ($b and filesize < 100 or $c and filesize < 200)". A precondition counts only if it can make its whole
// operand false.
func (r *Rule) buriesPrecondition(e syntax.Expr) bool {
	row, isLogical := e.(*syntax.Logical)
	if !isLogical {
		return false
	}
	isAfterWork := false
	for _, operand := range r.Operands(row) {
		if r.hasPrecondition(operand) && (isAfterWork || r.buriesPrecondition(operand)) {
			return true
		}
		isAfterWork = isAfterWork || !row.IsOr && !r.IsPrecondition(operand)
	}
	return false
}

// Enough returns a count of matches from which on more cannot change a comparison. The first result is the operand that
// counts, or nil if the comparison is not between a count and a constant.
func (r *Rule) Enough(e *syntax.Binary) (*syntax.Count, int64) {
	operands := [...]syntax.Expr{e.X, e.Y}
	for i, operand := range operands {
		count, isCount := operand.(*syntax.Count)
		bound, isConstant := r.Constant(operands[1-i])
		if isCount && isConstant && count.Low == nil && r.Info(e).Type == value.Bool {
			return count, min(max(bound, 0), math.MaxInt64-1) + 1
		}
	}
	return nil, 0
}
