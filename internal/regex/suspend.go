package regex

import "regexp/syntax"

// This file has what the search of a stream needs, to stop at the end of each piece and go on in the next.

// Save appends a state to a list, in a form that outlives the DFA.
func (d *DFA) Save(saved []uint32, state int) []uint32 {
	key := d.keyOf(state)
	return append(append(saved, uint32(len(key))), key...)
}

// Restore returns the first state of a list that any DFA of the same program has saved, and the rest of the list.
func (d *DFA) Restore(saved []uint32) (state int, rest []uint32) {
	if d.table == nil {
		d.addIdleStates()
	}
	return d.stateOf(saved[1:][:saved[0]]), saved[1+saved[0]:]
}

// EndsHere reports whether the preferred match ends in a state, whatever comes next. A DFA would say so only after
// another character.
func (d *DFA) EndsHere(state int) bool {
	key := d.keyOf(state)
	if len(key) == 1 {
		return false
	}
	nfa := d.program.nfa
	inst := &nfa.Inst[key[1]]
	for range nfa.Inst { // The bound is for a loop that reads nothing.
		if inst.Op != syntax.InstAlt && inst.Op != syntax.InstNop && inst.Op != syntax.InstCapture {
			break
		}
		inst = &nfa.Inst[inst.Out]
	}
	return inst.Op == syntax.InstMatch
}

// letStartAnywhere changes an NFA so that a match may start at any instruction.
func letStartAnywhere(nfa *syntax.Prog) {
	for pc := range len(nfa.Inst) {
		nfa.Inst = append(nfa.Inst, syntax.Inst{Op: syntax.InstAlt, Out: uint32(pc), Arg: uint32(nfa.Start)})
		nfa.Start = len(nfa.Inst) - 1
	}
}
