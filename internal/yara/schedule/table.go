package schedule

import (
	"github.com/kmpgen/kmpgen/internal/regex"
)

// The generator copies this file into users' packages, so it keeps to Go 1.21 and to the rules of package specialize.

// An Outline says when a rule is evaluated, and how its strings are found.
type Outline struct {
	Strings [][]Form // Each string matches wherever one of its forms does.
	Always  bool     // The rule may hold even if the search finds nothing.
	Private bool     // The rule is not reported.
	Global  bool     // No other rule of the namespace holds unless this one does.

	Namespace string
}

// A Role says what looks for a form.
type Role uint8

// Probed is the role of a form that no search looks for. It is tried where a condition asks for it.
const Probed Role = 0

// AtEntry is the role of a probed form that makes its rule pending if it may stand at the entry point.
const AtEntry Role = 1

// Deferred is the role of a form that the second search looks for. That runs only if a pending rule needs it.
const Deferred Role = 2

// Searched is the role of a form that the first search looks for.
const Searched Role = 3

// Trigger is the role of a searched form that makes its rule pending wherever it is found.
const Trigger Role = 4

// A Form is one way for a string to match.
type Form struct {
	Role Role

	// A match agrees with Text, unless the form needs an automaton.
	Text string

	// If Mask is not empty, it has the bits of Text that count.
	Mask string

	// Hex stands for Text and Mask as a rule spells them, such as "9C ?? 0?", until it has been decoded.
	Hex string

	// The atom is Text[From:To].
	From, To int32

	// Each byte of a match is XORed with one key, from FirstKey to LastKey.
	FirstKey, LastKey byte

	Folds    bool // Letters match in either case.
	Wide     bool // Each character has a zero after it.
	FullWord bool // No letter or digit may touch a match.

	Regexp *Regexp

	// If MaxJump is not 0, the next form is no alternative. It must match too, from MinJump to MaxJump bytes later.
	MinJump, MaxJump int32
}

// A Regexp is a form that needs an automaton.
type Regexp struct {
	Source string

	// Every match has one of the Atoms, if there are any.
	Atoms []string

	// Prefilter says how far before an atom or a run a match may start.
	Prefilter regex.Prefilter

	// Every match has the text of Fragment, if there is one, at most FragmentLead bytes from its start.
	Fragment     *Form
	FragmentLead int

	// A match has at most MaxLength bytes.
	MaxLength int

	// A match has only the bytes of Alphabet.
	Alphabet regex.ByteSet
}

// AtomCount returns how many atoms the form has.
func (f *Form) AtomCount() int {
	if hasRegexps {
		if f.Regexp != nil {
			return len(f.Regexp.Atoms)
		}
	}
	if f.From == f.To {
		return 0
	}
	if hasKeys {
		return int(f.LastKey-f.FirstKey) + 1
	} else {
		return 1
	}
}
