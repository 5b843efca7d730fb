package runtime

// Work is counted in steps. A step is a byte that is read, and takes a nanosecond or two.

// OperatorSteps is what each operator of a loop's body counts for in each round.
const OperatorSteps = 10

// limits bound the work on an input. They are variables so that tests can make them run out at any step.
var limits = struct {
	base      int64 // One string may take this many steps on an empty input.
	perByte   int64 // One string may take this many more for each byte.
	allowance int64 // A question may take this many, however much others have spent.
}{base: 250_000_000, perByte: 64, allowance: 20_000}

// A budget holds the work on one input to its limits.
type budget struct {
	spent int64
	limit int64  // The work at hand must stop once more has been spent.
	scope string // The limit is that for a string, a rule or a file.
}

// narrow lowers the limit to a given number of further steps, if it is higher.
func (b *budget) narrow(steps int64, scope string) {
	if b.spent+steps < b.limit {
		b.limit, b.scope = b.spent+steps, scope
	}
}

// allowLittle raises the limit enough for a quick question, which is answered however much others have spent.
func (b *budget) allowLittle() { b.limit = max(b.limit, b.spent+limits.allowance) }

// startFileBudget allows all the work that is left for the input.
func (s *Scan) startFileBudget() {
	s.budget.limit = 4*limits.base + 16*limits.perByte*s.File.Size()
	s.budget.scope = "more work than the limit for one file"
}

// startRuleBudget allows the work of one rule.
func (s *Scan) startRuleBudget() {
	s.startFileBudget()
	s.budget.narrow(2*limits.base+4*limits.perByte*s.File.Size(), "more work than the limit for one rule")
	s.budget.allowLittle()
}

// Spend counts some steps, and reports whether the work may go on. If it may not, the value at hand is unknown.
func (s *Scan) Spend(steps int64) bool {
	s.budget.spent += steps
	if s.budget.spent > s.budget.limit {
		s.markUnknown(s.budget.scope)
		return false
	}
	if canStop {
		if s.Stopped.Load() {
			s.markUnknown(NeedsTime)
			return false
		}
	}
	return true
}

// NeedsTime is what a rule needs whose scan has been stopped.
const NeedsTime = "more time"

// markUnknown notes that the value at hand has run into a limit.
func (s *Scan) markUnknown(needs string) {
	s.Needs = needs
	s.isUnsettled = true
}
