package plan

import (
	"errors"
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// A large set is searched in tiers if it has at least minTiered entries. A key is weak if it has fewer
// than minStrongKey bytes besides padding. A second pass then costs less than the first would lose (yara).
const (
	minTiered    = 200
	minStrongKey = 4
)

// NewTiers plans a search for every occurrence, in no particular order. Weak keys get a plan of their
// own, so that they cost only themselves: beside them the others would have short grams, crowded
// prefilters, and then an automaton that misses the cache. The tiers report the patterns' own numbers.
// The whole describes the patterns, and is to be searched with only if it is also the one tier.
func NewTiers(patterns []automaton.Pattern, opts Options) (whole *Plan, tiers []*Plan, err error) {
	whole = described(patterns, opts)
	var weak, strong []verify.Entry
	if all := whole.Verify.Patterns; len(all) >= minTiered && !whole.Verify.Anchored && slices.ContainsFunc(all, isWeak) {
		strong = make([]verify.Entry, 0, len(all))
		for _, e := range all {
			if isWeak(e) {
				weak = append(weak, e)
			} else {
				strong = append(strong, e)
			}
		}
	}
	if len(weak) == 0 || len(strong) == 0 {
		return whole, []*Plan{whole}, whole.choose(opts)
	}
	for _, entries := range [][]verify.Entry{strong, weak} {
		tier := *whole
		v := &tier.Verify
		v.Patterns, v.HasPieces, v.Masked, v.Checked = entries, true, true, true // so that each entry says what its number is
		tiers, err = append(tiers, &tier), errors.Join(err, tier.choose(opts))
	}
	return whole, tiers, err
}

// WeakOnes returns the first form of each pattern with a weak key, and whether the set is large
// enough for those to be worth a search of their own.
func WeakOnes(patterns []automaton.Pattern) (forms []int, isLarge bool) {
	all := described(patterns, Options{}).Verify.Patterns
	for _, e := range all {
		if isWeak(e) {
			forms = append(forms, e.Number)
		}
	}
	return forms, len(all) >= minTiered
}

func isWeak(e verify.Entry) bool {
	key := e.Key()
	telling := 0
	for i := range min(len(key), freq.WordSize) {
		if i < 2 || key[i] != key[i-1] || !isPadding(key[i]) {
			telling++
		}
	}
	return telling < minStrongKey
}
