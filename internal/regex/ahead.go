package regex

import "regexp/syntax"

// This file has what package flow needs besides [Cache.FollowTagged] to build a whole tagged DFA ahead of time.

// Slots returns how many offsets a tagged DFA finds.
func (p *Program) Slots() int { return p.slots }

// SlotOf returns the slot that a register belongs to, and which of the registers of that slot it is.
func SlotOf(register, slots int) (slot, n int) {
	return (register - firstRegister) % slots, (register - firstRegister) / slots
}

// StartKey returns the key of the state in which a search starts after a character, which is -1 at the edge.
func (p *Program) StartKey(before rune) []uint32 {
	return []uint32{p.neighbourKind(before) | startsThreads}
}

// Threads returns the threads in the key of a tagged state.
func (p *Program) Threads(key []uint32) []uint32 { return key[1:][:(len(key)-1)/(1+p.slots)] }

// MayStart reports whether a new match may start in the state with a key.
func MayStart(key []uint32) bool { return key[0]&startsThreads != 0 }

// KeptOldThread reports whether the last step kept a thread of a state that had some number of them, and not only those
// of a new match.
func (c *Cache) KeptOldThread(threads int) bool {
	return len(c.readers) > 0 && c.threadOf(c.readers[0]) < threads
}

// Needs returns, for each instruction, whether a thread there may come to a match with the value that it has for a
// slot. If every way to a match writes the slot again, the thread needs no register for it.
func (p *Program) Needs(slot int) []bool {
	needs := make([]bool, len(p.nfa.Inst))
	for changed := true; changed; {
		changed = false
		for pc := len(needs) - 1; pc >= 0; pc-- {
			inst := &p.nfa.Inst[pc]
			isNeeded := needs[inst.Out]
			switch inst.Op {
			case syntax.InstMatch, syntax.InstFail:
				isNeeded = inst.Op == syntax.InstMatch
			case syntax.InstAlt, syntax.InstAltMatch:
				isNeeded = isNeeded || needs[inst.Arg]
			case syntax.InstCapture:
				isNeeded = isNeeded && int(inst.Arg) != slot
			}
			changed = changed || isNeeded != needs[pc]
			needs[pc] = isNeeded
		}
	}
	return needs
}
