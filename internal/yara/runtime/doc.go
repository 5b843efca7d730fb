// Package runtime holds what is known of one input while rules are run on it, and answers what a condition asks about
// strings and about other rules.
//
// The searches report only where atoms occur. Matches are worked out from those hits when a condition asks, and by the
// same code whichever search has run, or none. So the matches of a string depend on nothing but the string.
//
// Package eval calls this package, and the generator copies it into users' packages. Its other files therefore keep to
// Go 1.21 and to the rules of package specialize.
package runtime

// To the generator, these are conditions.
const (
	hasRegexps     = true // Some form needs an automaton.
	hasFragments   = true // Some expression has a fragment.
	hasChains      = true // Some string has a long jump.
	hasKeys        = true // Some string has the modifier xor.
	hasMasks       = true // Some form has a mask.
	hasFolds       = true // Some form matches in either case.
	hasFullWords   = true // Some string has the modifier fullword.
	hasGlobals     = true // Some rule is global.
	hasEntries     = true // Some rule needs a string at the entry point.
	hasDeferred    = true // There is a second search.
	buildsSearches = true // That search is built for the rules that are pending.
	canStop        = true // A context can end a scan.
	hasHex         = false
)

// Verdict returns the verdict on an earlier rule and, if that rule is undecided, what it needs.
func (s *Scan) Verdict(rule int) (v Verdict, needs string) { return s.verdicts[rule], s.needed[rule] }

// IsPending reports whether a rule is evaluated on this input, and has not failed yet.
func (s *Scan) IsPending(rule int) bool { return s.pending[rule/64]>>(rule%64)&1 != 0 }

// TakeNeeds returns the limit that a question has run into since the last call, or "".
func (s *Scan) TakeNeeds() (needs string) {
	needs = s.Needs
	s.Needs, s.isUnsettled = "", false
	return needs
}

// Listed returns the first starts of string n, as far as the limits on work allow.
func (s *Scan) Listed(n, most int) []int {
	starts := s.list(n, int64(most))
	return starts[:min(len(starts), most)]
}
