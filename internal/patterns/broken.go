package patterns

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"

	"github.com/kmpgen/kmpgen/automaton"
)

// A brokenError is the first error of a rule file that cannot be read to its end.
type brokenError struct{ error }

func (e brokenError) Unwrap() error { return e.error }

// An includedError holds the errors of a file that the one being read includes.
type includedError struct{ error }

func (e includedError) Unwrap() []error { return []error{e.error} }

// IsBroken reports whether [Options.SkipBroken] would have left out a file, and not given err.
func IsBroken(err error) bool { return errors.As(err, new(brokenError)) }

// asBroken marks an error as the fault of the file that is being read, unless it is about the
// whole set, about strings that YARA takes, or about another file.
func asBroken(err error) error {
	if err == nil || errors.Is(err, errTooLong) || errors.Is(err, errTooMany) || errors.Is(err, errTooManyErrors) || errors.As(err, new(includedError)) {
		return err
	}
	return brokenError{err}
}

// attempt calls read. If that meets a broken file, attempt takes back all that it has added,
// and returns the file's first error as broken. Otherwise it returns what read does as err.
func (set *Set) attempt(read func() error) (broken, err error) {
	before := *set
	var first brokenError
	if err = read(); !errors.As(err, &first) {
		return nil, err
	}
	for _, info := range set.RuleFiles[len(before.RuleFiles):] {
		set.read.remove(info) // another file may include it too
	}
	if n := len(before.Patterns); len(set.Patterns) > n {
		maps.DeleteFunc(set.Steps, func(i int, _ [][]automaton.Pattern) bool { return i >= n })
		set.Patterns, set.size, set.unlisted = set.Patterns[:n], before.size, before.unlisted
	}
	set.Rules, set.skipped, set.Warnings, set.moreWarnings = before.Rules, before.skipped, before.Warnings, before.moreWarnings
	return first.error, nil
}

// orSkip calls read, which reads the file or folder that info describes, if that is known. With
// SkipBroken, it leaves out a broken one and notes that.
func (set *Set) orSkip(info fs.FileInfo, read func() error) error {
	if !set.SkipBroken {
		return read()
	}
	broken, err := set.attempt(read)
	if broken != nil {
		set.leftOut = append(set.leftOut, fmt.Errorf("warning: left out a broken file: %w", broken))
		if info != nil {
			set.broken.add(info)
		}
	}
	return err
}

// unreadable returns the error of a file or folder that cannot be opened, unless that is to be left out.
func (set *Set) unreadable(err error) error {
	return set.orSkip(nil, func() error { return asBroken(err) })
}
