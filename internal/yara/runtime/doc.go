// Package runtime holds what is known of one input while rules are run on it, and everything that a
// condition can ask: of strings, of bytes, of headers and of other rules.
//
// Package eval calls it, and the generator copies it into users' packages. So its other files
// import only the standard library, and keep to Go 1.21 and to the rules of package specialize.
package runtime

// To the generator, these are conditions.
const (
	hasForms    = true // some string is looked for only when a condition asks
	hasRegexps  = true
	hasLiterals = true // the search looks for a part of some form
	hasChains   = true
	hasGlobals  = true
	hasEntries  = true // some rule needs a string at the entry point
	hasLoops    = true
)

// A Verdict is what has been decided of a rule.
type Verdict = verdict

// Verdict returns that of an earlier rule, and if it is undecided, what it needs.
func (s *Scan) Verdict(rule int) (v Verdict, needs string) { return s.verdicts[rule], s.needed[rule] }

// MatchAt returns the match of string n at an offset, if it has one. It looks nowhere else if it need not.
func (s *Scan) MatchAt(n int, at int64) []Match {
	forms := s.table.Strings[n].Forms
	if forms == nil {
		return within(s.Matches(n), at, at)
	}
	for i := 0; i < len(forms) && s.CanRead(at, 1); i++ {
		if length, _ := s.lengthAt(n, &forms[i], int(at)); length >= 0 {
			return []Match{{At: int(at), Length: int32(length)}}
		}
	}
	return nil
}
