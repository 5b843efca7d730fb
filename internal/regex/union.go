package regex

import "regexp/syntax"

// NewUnion compiles the alternation of some expressions. Unlike the program of one tree, it knows which has matched.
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
	return p
}

// Alternation returns one tree for some expressions.
func Alternation(trees []*syntax.Regexp) *syntax.Regexp {
	if len(trees) == 1 {
		return trees[0]
	}
	return &syntax.Regexp{Op: syntax.OpAlternate, Sub: trees}
}
