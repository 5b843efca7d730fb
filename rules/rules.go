// Package rules gives the verdicts of YARA rules, in pure Go.
//
// The meanings are those of YARA 4.5. Every kind of string and the whole language of conditions are
// decided exactly, and so are the modules math, hash and string, and the main parts of pe and elf. Anything else
// from a module is unknown, as is a variable that nobody has defined. A rule that depends on an unknown, or runs into a
// limit on work, is undecided on that input. It is never reported as holding, and never passed over.
//
// The page docs/rules.md of this module has the limits, and says what is decided on which files.
package rules

import (
	"slices"

	"github.com/kmpgen/kmpgen/internal/yara/eval"
)

// A Set is some rules, ready to run. It never changes, and is safe for concurrent use. The
// zero Set has no rules.
type Set struct {
	engine *eval.Engine
	rules  []*Rule
	vars   []Var
}

// A Rule describes one of a set.
type Rule struct {
	Name, File string // File is empty for a rule from [Compile]
	Line       int
	Tags       []string
	Meta       []Meta
	Namespace  string // This is that of its [Source] or, with [Options.Isolate], the path of a file.
}

// Meta is an entry of a rule's metadata. An integer or a boolean is given as text.
type Meta struct{ Key, Value string }

// A Result has the rules that hold on an input, and those that could not be decided. Both are in
// the order of the rules, and leave out private ones.
type Result struct {
	Matches   []Match
	Undecided []Undecided
}

// A Match is a rule that holds, with the first 1,000 matches of each of its strings that is not private.
type Match struct {
	Rule    *Rule
	Strings []Occurrence
}

// An Occurrence is a match of a string.
type Occurrence struct {
	Name   string // with its $
	Offset int64
	Length int
	XORKey byte // for a string with the modifier xor
}

// Undecided is a rule whose verdict needs something that this package does not have.
type Undecided struct {
	Rule  *Rule
	Needs string // such as "pe.version_info"
}

// Rules returns the rules of the set in their order, the private ones too. The caller must not change a rule.
func (s *Set) Rules() []*Rule { return slices.Clone(s.rules) }
