package patterns

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"sort"
	"strings"

	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// An unsupported is the reason why no patterns can express a string that YARA takes.
type unsupported struct {
	at      syntax.Pos
	kind    string // This names what the string has, or the limit that it passes.
	problem string
}

// lacks returns the kind of an error that a string can run into once it has been read, or else "".
func lacks(err error) string {
	switch err {
	case errTooManyForms:
		return "the limit of 1,024 forms of one string"
	case errTooLong:
		return "the limit of 16 MiB of patterns in all"
	case errNothingFixed:
		return "no fixed byte"
	}
	return ""
}

// A skippedString is one of a rule file that has been left out.
type skippedString struct{ place, name, kind string }

// skippedWarning says how many strings of each kind have been left out, and with ShowSkipped, which
// they are. It returns nil if there are none.
func (set *Set) skippedWarning() error {
	lacking, limited := map[string]int{}, map[string]int{}
	var lines []error
	for _, s := range set.skipped {
		if s.kind == lacks(errTooManyForms) || s.kind == lacks(errTooLong) {
			limited[s.kind]++
		} else {
			lacking[s.kind]++
		}
		if set.ShowSkipped {
			lines = append(lines, fmt.Errorf("%s: warning: left out %.300s, for %s", s.place, s.name, s.kind))
		}
	}
	sums := slices.Concat(sum(lacking, "that cannot be expressed"), sum(limited, "at a limit"))
	if sums == nil {
		return nil
	}
	text := "warning: left out " + strings.Join(sums, "; and ")
	if !set.ShowSkipped {
		text += "; -show-skipped lists them"
	}
	return errors.Join(append([]error{errors.New(text)}, lines...)...)
}

// sum returns a phrase for some counts by kind, unless there are none.
func sum(counts map[string]int, what string) []string {
	var kinds []string
	total := 0
	sorted := slices.Collect(maps.Keys(counts))
	sort.Slice(sorted, func(i, j int) bool { return sorted[i] < sorted[j] })
	for _, kind := range sorted {
		kinds, total = append(kinds, fmt.Sprint(counts[kind], " for ", kind)), total+counts[kind]
	}
	if total == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%d %s: %s", total, what, strings.Join(kinds, ", "))}
}
