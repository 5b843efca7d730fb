package plan

import (
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
)

// Automaton returns the automaton that a matcher for some patterns runs. That automaton has the keys of the plan, and
// folds letters only if the plan does.
func Automaton(patterns []automaton.Pattern, opts automaton.Options) (*automaton.Automaton, error) {
	if _, err := automaton.New(patterns, opts); err != nil {
		return nil, err // A plan takes only valid patterns.
	}
	p := described(patterns, Options{FoldCase: opts.FoldCase, WholeWords: opts.WholeWords})
	patterns = slices.Clone(patterns)
	opts.FoldCase = opts.FoldCase && p.Case.Folds
	entries := p.Verify.Patterns
	for n := range patterns {
		if len(entries) > 1 && entries[1].Number == n {
			entries = entries[1:]
		}
		e, pattern := &entries[0], &patterns[n]
		pattern.KeyStart = p.Verify.KeyStart(e, n-e.Number)
		pattern.KeyEnd = pattern.KeyStart + len(e.Key())
		pattern.FoldCase = pattern.FoldCase && p.Case.Folds
	}
	return automaton.New(patterns, opts)
}
