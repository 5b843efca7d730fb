package regex

import (
	"regexp/syntax"
	"slices"
)

// NewUnion compiles the alternation of some expressions. Unlike the program of one tree, it knows which has matched.
// For the longest match, an expression with a lazy repeat offers only the match that it prefers, as a lexer needs.
func NewUnion(trees []*syntax.Regexp, mode Mode) *Program {
	nfa := new(syntax.Prog)
	groups := 0
	var starts []uint32
	for n, tree := range trees {
		part, _ := syntax.Compile(tree.Simplify()) // Compile never fails on a simplified expression.
		base := uint32(len(nfa.Inst))
		for _, inst := range part.Inst {
			inst.Out += base
			switch inst.Op {
			case syntax.InstAlt, syntax.InstAltMatch:
				inst.Arg += base
			case syntax.InstMatch:
				inst.Arg = uint32(n)
			}
			nfa.Inst = append(nfa.Inst, inst)
		}
		starts = append(starts, base+uint32(part.Start))
		groups = max(groups, tree.MaxCap())
	}
	nfa.Start = int(starts[len(starts)-1])
	for n := len(starts) - 2; n >= 0; n-- {
		nfa.Inst = append(nfa.Inst, syntax.Inst{Op: syntax.InstAlt, Out: starts[n], Arg: uint32(nfa.Start)})
		nfa.Start = len(nfa.Inst) - 1
	}
	p := programOf(nfa, mode)
	if mode.Tagged {
		p.slots = 2 + 2*groups
	}
	for _, tree := range trees {
		p.isLazy = append(p.isLazy, HasLazyRepeat(tree))
	}
	return p
}

// HasLazyRepeat reports whether an expression has a repeat that prefers fewer rounds.
func HasLazyRepeat(re *syntax.Regexp) bool {
	isRepeat := slices.Contains([]syntax.Op{syntax.OpQuest, syntax.OpStar, syntax.OpPlus, syntax.OpRepeat}, re.Op)
	return isRepeat && re.Flags&syntax.NonGreedy != 0 || slices.ContainsFunc(re.Sub, HasLazyRepeat)
}

// patternShift is where the flags of a state have the number of the expression that has matched last.
const patternShift = 3

// patternFlags returns those flags for the next state. The instruction match has just ended a match, unless it is 0.
func (p *Program) patternFlags(flags, match uint32) uint32 {
	if p.Mode.Numbered && match != 0 {
		return p.nfa.Inst[match].Arg << patternShift
	}
	return flags >> patternShift << patternShift
}

// withoutLessPreferred returns the stack of a closure without the threads of the expression that has come to the
// instruction match, if that expression is lazy. An expression's match is the last of its instructions.
func (p *Program) withoutLessPreferred(stack []uint32, match uint32) []uint32 {
	isLazy := p.isLazy != nil && p.isLazy[p.nfa.Inst[match].Arg]
	for isLazy && len(stack) > 0 && stack[len(stack)-1] <= match {
		stack = stack[:len(stack)-1]
	}
	return stack
}

// Alternation returns one tree for some expressions.
func Alternation(trees []*syntax.Regexp) *syntax.Regexp {
	if len(trees) == 1 {
		return trees[0]
	}
	return &syntax.Regexp{Op: syntax.OpAlternate, Sub: trees}
}
