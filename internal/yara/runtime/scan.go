package runtime

import "math/bits"

// A Table describes some rules and their strings.
type Table struct {
	Strings []String
	Always  []uint64 // a bit for each rule that may hold even if the search finds nothing
	Private []uint64 // a bit for each rule that is not reported
	Globals []int32  // the rules that must hold for any other to
}

// A verdict is what has been decided of a rule.
type verdict uint8

// Fails is the verdict on a rule until another is reached.
const Fails verdict = 0

// Holds is the verdict on a rule whose condition is true.
const Holds verdict = 1

// Undecided is the verdict on a rule that needs something which is not known.
const Undecided verdict = 2

// A Scan holds what is known of one input. It can be used for one input after another.
type Scan struct {
	Data  []byte
	Needs string // if not empty, the limit that has kept the rule at hand from being decided

	table    *Table
	found    []found  // by string
	touched  []int32  // the strings that something is known of
	kept     int      // how many matches those have
	room     int      // and how many all strings have room for
	due      []uint64 // a bit for each rule that is still to be decided
	verdicts []verdict
	needed   []string // by rule, what an undecided one needs
	passed   []int    // the rules that have not failed
	budget   int      // what is left for the loops of the rule at hand
	input    runes
	entries  []entry
}

// Start forgets the last input, and takes another.
func (s *Scan) Start(table *Table, data []byte) {
	if s.table == nil {
		rules := 64 * len(table.Always)
		s.table, s.found, s.verdicts, s.needed = table, make([]found, len(table.Strings)), make([]verdict, rules), make([]string, rules)
	}
	for _, n := range s.touched {
		s.found[n] = found{matches: s.found[n].matches[:0]}
	}
	if s.room > maxKept {
		s.found, s.room = make([]found, len(s.found)), 0
	}
	for _, rule := range s.passed {
		s.verdicts[rule] = Fails
	}
	s.Data, s.touched, s.kept, s.passed, s.due = data, s.touched[:0], 0, s.passed[:0], append(s.due[:0], table.Always...)
	if hasEntries {
		s.wakeAtEntry()
	}
}

// Judge has decide say whether each rule holds that could, in their order. It returns the rules
// that hold or are undecided, less the private ones.
func (s *Scan) Judge(decide func(s *Scan, rule int) bool) []int {
	for word, due := range s.due {
		for ; due != 0; due &= due - 1 {
			rule := 64*word + bits.TrailingZeros64(due)
			if s.Needs = ""; hasLoops {
				s.budget = maxWork
			}
			if holds := decide(s, rule); s.Needs != "" {
				s.verdicts[rule], s.needed[rule], s.passed = Undecided, s.Needs, append(s.passed, rule)
			} else if holds {
				s.verdicts[rule], s.passed = Holds, append(s.passed, rule)
			}
		}
	}
	if hasGlobals {
		s.applyGlobals()
	}
	reported := s.passed[:0]
	for _, rule := range s.passed {
		if s.table.Private[rule/64]>>(rule%64)&1 != 0 {
			s.verdicts[rule] = Fails
		} else if s.verdicts[rule] != Fails {
			reported = append(reported, rule)
		}
	}
	s.passed = reported
	return reported
}

// applyGlobals lets no rule have a better verdict than the worst of the global ones.
func (s *Scan) applyGlobals() {
	worst, needs := Holds, ""
	for _, global := range s.table.Globals {
		if v := s.verdicts[global]; v != Holds && worst != Fails {
			worst, needs = v, s.needed[global]
		}
	}
	for _, rule := range s.passed {
		if worst == Fails || s.verdicts[rule] == Holds {
			s.verdicts[rule], s.needed[rule] = worst, needs
		}
	}
}

// Holds reports whether an earlier rule does. If that is undecided, so is the rule at hand.
func (s *Scan) Holds(rule int) bool {
	if s.verdicts[rule] == Undecided {
		s.Needs = s.needed[rule]
	}
	return s.verdicts[rule] == Holds
}
