package runtime

// maxWork is how many operators the loops of one rule may run on one input.
const maxWork = 50_000_000

// Work notes some that the rule at hand has done, and reports whether that is still within the limit.
func (s *Scan) Work(n int) bool {
	if s.budget -= min(n, s.budget); s.budget == 0 {
		s.Needs = "more work than the limit for one rule"
	}
	return s.budget > 0
}

// All is the quantifier of that name. Any other is a number, and 0 stands for none.
const All = -1 << 63

// A Tally counts the tests that hold, for a quantifier.
type Tally struct {
	Quantifier int64
	held       int64
	tried      int64
}

// Note counts a test, and reports whether the result can still change.
func (t *Tally) Note(holds bool) bool {
	if t.tried++; holds {
		t.held++
	}
	if t.Quantifier == All {
		return holds
	}
	return t.held == 0 && t.Quantifier == 0 || t.held < t.Quantifier
}

// Met reports whether the quantifier is. With no tests at all, none is.
func (t *Tally) Met() bool {
	switch {
	case t.tried == 0:
		return false
	case t.Quantifier == All:
		return t.held == t.tried
	case t.Quantifier == 0:
		return t.held == 0
	}
	return t.held >= t.Quantifier
}

// Of reports whether a test holds for so many of some strings or rules.
func Of(quantifier int64, test func(int) bool, members ...int) bool {
	t := Tally{Quantifier: quantifier}
	for i := 0; i < len(members) && t.Note(test(members[i])); {
		i++
	}
	return t.Met()
}

// IsPercent reports whether held is at least so many percent of all. It rounds as YARA does.
func IsPercent(percent int64, held, all int) bool {
	return float64(float64(held)/float64(all))*100 >= float64(percent)
}

// PercentOf reports whether a test holds for so many percent of some strings or rules.
func PercentOf(percent int64, test func(int) bool, members ...int) bool {
	held := 0
	for _, n := range members {
		if test(n) {
			held++
		}
	}
	return IsPercent(percent, held, len(members))
}

// ForRange reports whether a body, which has so many operators, holds for so many integers from low to high.
func (s *Scan) ForRange(quantifier, low, high int64, operators int, body func(int64) bool) bool {
	t := Tally{Quantifier: quantifier}
	for i := low; i <= high && s.Work(operators) && t.Note(body(i)) && i < high; {
		i++
	}
	return t.Met()
}
