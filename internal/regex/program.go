package regex

import (
	"regexp/syntax"
	"slices"
)

// A Mode says which of an expression's DFAs is wanted. The zero Mode reads UTF-8 forwards, lets a match start
// anywhere, and prefers the match that package regexp does.
type Mode struct {
	Bytes    bool // Each byte is a character.
	Backward bool // The DFA reads from the end of a match to its start.
	Anchored bool // A match must begin where the DFA does.
	Longest  bool // The DFA reports every match, where it would otherwise give up those that are less preferred.
	Partial  bool // A match may lack any part of what the DFA would read first.
	Numbered bool // A state says which expression of a union has matched last.
	Tagged   bool // The DFA finds the offsets of the groups.
}

// A Program is an NFA, with all that the subset construction needs to know of it. A Program never changes.
type Program struct {
	Mode    Mode
	Classes *Classes
	nfa     *syntax.Prog
	asserts bool   // Some instruction tests its surroundings, as ^ and \b do.
	columns int    // A row of the DFA has entries for this many classes.
	isLazy  []bool // In a union for the longest match, these expressions still keep to their preferred one.
	// A tagged DFA finds this many offsets: those of the start and the end of the match and of each group.
	slots int
}

// maxColumns is the longest row of a DFA. With more classes, only those of single bytes get a column.
const maxColumns = 300

// NewProgram compiles an expression.
func NewProgram(re *syntax.Regexp, mode Mode) *Program {
	if mode.Backward {
		re = reversed(re)
	}
	nfa, _ := syntax.Compile(re.Simplify()) // Compile never fails on a simplified expression.
	if IsAnchored(re) {
		mode.Anchored = true
	}
	if inLibrary {
		if mode.Partial {
			letStartAnywhere(nfa)
		}
	}
	p := programOf(nfa, mode)
	if findsGroups {
		if mode.Tagged {
			p.slots = 2 + 2*re.MaxCap()
			if p.columns == len(p.Classes.Samples) {
				p.columns += len(neighbours) // These are the columns for the end of a match.
			}
		}
	}
	return p
}

// programOf returns the program of an NFA.
func programOf(nfa *syntax.Prog, mode Mode) *Program {
	asserts := slices.ContainsFunc(nfa.Inst, func(inst syntax.Inst) bool { return inst.Op == syntax.InstEmptyWidth })
	classes := newClasses(nfa.Inst, mode.Bytes)
	columns := len(classes.Samples)
	if columns > maxColumns {
		columns = int(slices.Max(classes.OfByte[:])) + 1
	}
	return &Program{Mode: mode, Classes: classes, nfa: nfa, asserts: asserts, columns: columns}
}

// IsAnchored reports whether every match of an expression starts where the input does.
func IsAnchored(re *syntax.Regexp) bool {
	switch re.Op {
	case syntax.OpBeginText:
		return true
	case syntax.OpConcat, syntax.OpCapture, syntax.OpPlus:
		return slices.ContainsFunc(re.Sub, IsAnchored)
	case syntax.OpRepeat:
		return re.Min > 0 && IsAnchored(re.Sub[0])
	case syntax.OpAlternate:
		return !slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return !IsAnchored(sub) })
	}
	return false
}

// reversed returns the expression that matches the mirror image of each match of re.
func reversed(re *syntax.Regexp) *syntax.Regexp {
	mirror := *re
	mirror.Sub = make([]*syntax.Regexp, len(re.Sub))
	for i, sub := range re.Sub {
		mirror.Sub[i] = reversed(sub)
	}
	switch re.Op {
	case syntax.OpConcat:
		slices.Reverse(mirror.Sub)
	case syntax.OpLiteral:
		mirror.Rune = slices.Clone(re.Rune)
		slices.Reverse(mirror.Rune)
	case syntax.OpBeginText:
		mirror.Op = syntax.OpEndText
	case syntax.OpEndText:
		mirror.Op = syntax.OpBeginText
	case syntax.OpBeginLine:
		mirror.Op = syntax.OpEndLine
	case syntax.OpEndLine:
		mirror.Op = syntax.OpBeginLine
	}
	return &mirror
}

// Instructions returns the size of the NFA.
func (p *Program) Instructions() int { return len(p.nfa.Inst) }
