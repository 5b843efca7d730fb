package runtime

import "github.com/kmpgen/kmpgen/internal/yara/value"

// A generated condition is a Go expression of type bool, which has no value for "unknown". It is evaluated once with
// every unknown test counting against it, and if need be again with every such test counting for it. If the two agree,
// the unknown tests do not matter. That gives the verdicts of the evaluator's logic of three values.

// Decide reports whether the condition of a rule holds. It leaves Needs set only if the rule is undecided.
func (s *Scan) Decide(condition func(*Scan) bool) bool {
	holds := condition(s)
	needs := s.Needs
	if holds || needs == "" {
		return holds
	}
	s.startRuleBudget()
	s.assumed = true
	if !condition(s) {
		needs = ""
	}
	s.assumed = false
	s.Needs = needs
	return false
}

// Settle returns the result of a test or, if a value in the test has run into a limit, what is assumed of such a test.
func (s *Scan) Settle(result bool) bool {
	if s.isUnsettled {
		s.isUnsettled = false
		return s.assumed
	}
	return result
}

// Not negates a condition. Within it, what counts for the rule counts against it.
func (s *Scan) Not(condition func() bool) bool {
	s.assumed = !s.assumed
	result := !condition()
	s.assumed = !s.assumed
	return result
}

// Holds reports whether an earlier rule holds.
func (s *Scan) Holds(rule int) bool {
	if s.verdicts[rule] == Undecided {
		s.markUnknown(s.needed[rule])
	}
	return s.Settle(s.verdicts[rule] == Holds)
}

// All is the quantifier of that name. Any other is a number, and 0 stands for none.
const All = -1 << 63

// A Tally counts the tests that pass, for a quantifier.
type Tally struct {
	Quantifier int64
	Passed     int64
	Tried      int64
}

// Note counts a test, and reports whether the result can still change.
func (t *Tally) Note(passes bool) bool {
	if passes {
		return t.Add(1)
	}
	return t.Add(0)
}

// Add counts a round of a loop with the value n, and reports whether YARA would go on to the next round.
func (t *Tally) Add(n int64) bool {
	t.Tried++
	t.Passed += n
	switch t.Quantifier {
	case All:
		return n != 0
	case 0:
		return n != 1
	}
	return t.Passed < t.Quantifier
}

// IsWithinReach reports whether enough tests would pass if a given number more were tried, and all of those passed.
func (t *Tally) IsWithinReach(more uint64) bool {
	return t.Quantifier <= t.Passed || uint64(t.Quantifier-t.Passed) <= more
}

// Met reports whether enough tests passed to satisfy the quantifier. An empty loop is false, even for all and none.
func (t *Tally) Met() bool {
	switch {
	case t.Tried == 0:
		return false
	case t.Quantifier == All:
		return t.Passed == t.Tried
	case t.Quantifier == 0:
		return t.Passed == 0
	}
	return t.Passed >= t.Quantifier
}

// ForRange reports whether a body holds for the quantifier's number of integers from low to high. Each round counts for
// some steps.
func (s *Scan) ForRange(quantifier, low, high, steps int64, body func(int64) bool) bool {
	if s.isUnsettled {
		return s.Settle(false)
	}
	outer := s.assumed
	s.assumed = outer != (quantifier == 0)
	t := Tally{Quantifier: quantifier}
	for i := low; i <= high && (steps == 0 || s.Spend(steps)); i++ {
		if !t.Note(body(i)) || i == high || !t.IsWithinReach(uint64(high-i)) {
			break
		}
	}
	s.assumed = outer
	return s.Settle(t.Met())
}

// SumRange is like ForRange for a body whose values are added up. The body also says whether its value is defined.
// A sum may pass a quantifier and come back, so any limit leaves the whole loop unsettled.
func (s *Scan) SumRange(quantifier, low, high, steps int64, body func(int64) (int64, bool)) bool {
	if s.isUnsettled {
		return s.Settle(false)
	}
	outer := s.Needs
	s.Needs = ""
	t := Tally{Quantifier: quantifier}
	for i := low; i <= high && s.Spend(steps); i++ {
		n, isDefined := body(i)
		if !isDefined {
			t.Tried++
		}
		if isDefined && !t.Add(n) || i == high || s.Needs != "" {
			break
		}
	}
	s.isUnsettled = s.Needs != ""
	if !s.isUnsettled {
		s.Needs = outer
	}
	return s.Settle(t.Met())
}

// SumEach is like SumRange for a loop over some strings.
func (s *Scan) SumEach(quantifier, steps int64, body func(int) (int64, bool), members ...int) bool {
	last := int64(len(members) - 1)
	return s.SumRange(quantifier, 0, last, steps, func(i int64) (int64, bool) { return body(members[i]) })
}

// Of reports whether a test holds for the quantifier's number of some strings or rules.
func (s *Scan) Of(quantifier int64, test func(int) bool, members ...int) bool {
	return s.ForEach(quantifier, 0, test, members...)
}

// ForEach is like Of, where each test counts for some steps.
func (s *Scan) ForEach(quantifier, steps int64, test func(int) bool, members ...int) bool {
	return s.ForRange(quantifier, 0, int64(len(members)-1), steps, func(i int64) bool { return test(members[i]) })
}

// PercentOf reports whether a test holds for a given percentage of some strings or rules.
func (s *Scan) PercentOf(percent int64, test func(int) bool, members ...int) bool {
	if s.isUnsettled {
		return s.Settle(false)
	}
	passed := 0
	for _, n := range members {
		if test(n) {
			passed++
		}
	}
	return value.IsPercent(percent, passed, len(members))
}
