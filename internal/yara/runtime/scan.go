package runtime

import (
	"encoding/binary"
	"math/bits"
	"sync/atomic"

	"github.com/kmpgen/kmpgen/internal/yara/input"
)

// A Verdict is what has been decided of a rule.
type Verdict uint8

// Fails is the verdict on a rule until another is reached.
const Fails Verdict = 0

// Holds is the verdict on a rule whose condition is true.
const Holds Verdict = 1

// Undecided is the verdict on a rule that needs something which is not known.
const Undecided Verdict = 2

// A Scan holds what is known of one input. It can be used for one input after another, with the same rules.
type Scan struct {
	File input.File

	// Needs, if not empty, names the limit that a question of the rule at hand has run into.
	Needs string

	// Stopped may be set by any goroutine. All work then runs into a limit.
	Stopped atomic.Bool

	// SearchDeferred runs the second search.
	SearchDeferred func(*Scan)

	index       *Index
	firstString int      // The strings of the rule at hand are numbered from this one.
	pending     []uint64 // This has a bit for each rule that is to be evaluated.
	verdicts    []Verdict
	needed      []string // Each undecided rule has here what it needs.
	passed      []int    // These rules have not failed.

	assumed     bool // A test that has run into a limit gives this answer.
	isUnsettled bool // A value has run into a limit, and the test that uses it has not been answered yet.

	budget  budget
	hits    hitLists
	matches matchLists
	finders []finder // Each form of the string at hand has one.
	engines engines
	lowered []byte
}

// Reset forgets the last input, and takes another.
func (s *Scan) Reset(x *Index, data []byte) {
	if s.index == nil {
		s.index = x
		s.verdicts = make([]Verdict, len(x.Rules))
		s.needed = make([]string, len(x.Rules))
	}
	for _, rule := range s.passed {
		s.verdicts[rule] = Fails
	}
	s.File = data
	s.passed = s.passed[:0]
	s.pending = append(s.pending[:0], x.always...)
	s.budget = budget{}
	s.hits.reset(len(x.Forms))
	s.matches.reset(len(x.FirstForms))
	if hasEntries {
		s.triggerAtEntry()
	}
}

// triggerAtEntry makes the rules pending whose strings start as the code of a Windows program does.
func (s *Scan) triggerAtEntry() {
	if len(s.index.entries) == 0 || !s.File.IsPE() || s.File.EntryPointOfPE() < 0 {
		return
	}
	var code [4]byte
	copy(code[:], s.File[s.File.EntryPointOfPE():])
	word := binary.LittleEndian.Uint32(code[:])
	for _, e := range s.index.entries {
		if (word^e.start)&e.mask == 0 {
			s.pending[e.rule/64] |= 1 << (e.rule % 64)
		}
	}
}

// Enter makes a rule the one at hand, with a budget of its own.
func (s *Scan) Enter(rule int) {
	s.firstString = int(s.index.FirstStrings[rule])
	s.Needs = ""
	s.startRuleBudget()
}

// Judge has decide say whether each pending rule holds, in their order. That function sets Needs if it cannot tell.
// The result is the rules that hold or are undecided, less the private ones.
func (s *Scan) Judge(decide func(s *Scan, rule int) bool) []int {
	for word, pending := range s.pending {
		for ; pending != 0; pending &= pending - 1 {
			rule := 64*word + bits.TrailingZeros64(pending)
			s.Enter(rule)
			if decide(s, rule) {
				s.verdicts[rule] = Holds
			} else if s.Needs != "" {
				s.verdicts[rule] = Undecided
				s.needed[rule] = s.Needs
			} else {
				if buildsSearches {
					s.pending[word] &^= 1 << (rule % 64) // A second search can do without the rule's strings.
				}
				continue
			}
			s.passed = append(s.passed, rule)
		}
	}
	if hasGlobals {
		s.applyGlobals()
	}
	reported := s.passed[:0]
	for _, rule := range s.passed {
		if s.index.Rules[rule].Private {
			s.verdicts[rule] = Fails
		} else if s.verdicts[rule] != Fails {
			reported = append(reported, rule)
		}
	}
	s.passed = reported
	return reported
}

// applyGlobals lets no rule have a better verdict than the worst of the global ones in its namespace.
func (s *Scan) applyGlobals() {
	for _, global := range s.index.globals {
		verdict, needs := s.verdicts[global], s.needed[global]
		for i := 0; i < len(s.passed) && verdict != Holds; i++ {
			rule := s.passed[i]
			isGoverned := s.index.Rules[rule].Namespace == s.index.Rules[global].Namespace
			if isGoverned && (verdict == Fails || s.verdicts[rule] == Holds) {
				s.verdicts[rule], s.needed[rule] = verdict, needs
			}
		}
	}
}
