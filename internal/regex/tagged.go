package regex

import (
	"regexp/syntax"
	"slices"
)

// A plain DFA finds where a match ends, but not where its groups lie, since a state does not say how the input led to
// it. A tagged DFA keeps those offsets outside the state, in registers.
//
// Each end of a group is a slot, as in the result of FindSubmatchIndex: slots 2 and 3 are the start and the end of
// group 1. Every thread needs a value for every slot, so a state says which register holds each. Offsets have no bound
// but the registers do, so the states are still finite. A transition carries the assignments that bring the registers
// up to date.
//
// Take `^(a*)ab` after it has read "aa". One thread is still within a*, and another has taken the second "a" for the
// start of "ab", with the end of the group in a register. A third "a" ends that other thread, and the first one splits
// again. So this transition writes the offset into the register, and leads back to the same state.
//
// The key of a tagged state is its flags, its threads, and then the register of each slot for each thread in turn.

// Unset is the register that always holds -1, for a group that has taken no part.
const Unset = 0

// Here is the register that always holds the offset of the character which is being read.
const Here = 1

// firstRegister is the first register that can be written. The slots take turns in the numbers from this one on.
const firstRegister = 2

// A TaggedStep is one transition of a tagged DFA.
type TaggedStep struct {
	Key []uint32 // This is the key of the next state.

	// Assignments has pairs of a register and the register whose value it gets. All are made at once.
	Assignments []uint32

	// If a match ends before the character, Match has the register of each of its slots, as before the assignments.
	Match   []uint32
	Pattern int // The match is of this expression.

	sources []uint32
}

// FollowTagged is one step of the tagged subset construction. The result holds until the next step. If isNeeded is not
// nil, a thread at the instruction pc gets a register only for the slots where isNeeded[slot][pc].
func (c *Cache) FollowTagged(p *Program, key []uint32, r rune, isNeeded [][]bool) *TaggedStep {
	count := (len(key) - 1) / (1 + p.slots)
	threads, registers := key[1:1+count], key[1+count:]
	readers, match := c.closure(p, key[0], threads, r)

	step := &c.tagged
	step.Match = step.Match[:0]
	if match != 0 {
		step.Match = c.appendValues(step.Match, p, match, registers)
		step.Match[1] = Here
		if inLibrary {
			step.Pattern = int(p.nfa.Inst[match].Arg)
		}
	}
	step.Key = append(c.nextKey[:0], p.nextFlags(key[0], r, match))
	for _, pc := range readers {
		step.Key = append(step.Key, p.nfa.Inst[pc].Out)
	}
	for _, pc := range readers {
		step.Key = c.appendValues(step.Key, p, pc, registers)
	}
	c.nextKey = step.Key
	step.Assignments = step.Assignments[:0]
	for slot := 0; slot < p.slots; slot++ {
		step.renumber(slot, p.slots, len(readers), isNeeded)
	}
	return step
}

// appendValues appends the register that has the value of each slot, for the thread that the closure has brought to the
// instruction pc. The thread keeps its registers, but for the slots that it has passed on its way.
func (c *Cache) appendValues(values []uint32, p *Program, pc uint32, registers []uint32) []uint32 {
	first := len(values)
	if inherited := c.threadOf(pc) * p.slots; inherited < len(registers) {
		values = append(values, registers[inherited:][:p.slots]...)
	} else {
		values = append(values, Here) // The thread is a new match, which starts here.
		for len(values) < first+p.slots {
			values = append(values, Unset)
		}
	}
	for at := int(pc); at >= 0; at = c.marks[at].from {
		if inst := &p.nfa.Inst[at]; inst.Op == syntax.InstCapture && int(inst.Arg) < p.slots {
			values[first+int(inst.Arg)] = Here
		}
	}
	return values
}

// threadOf returns the number of the thread that the closure has brought to an instruction.
func (c *Cache) threadOf(pc uint32) int {
	at := int(pc)
	for at >= 0 {
		at = c.marks[at].from
	}
	return ^at
}

// renumber gives the values of one slot their registers in the next state, which has some threads. The registers are
// dealt out in the order of the threads, so two states that differ only in the names of their registers become one.
func (step *TaggedStep) renumber(slot, slots, threads int, isNeeded [][]bool) {
	step.sources = step.sources[:0]
	for thread := 0; thread < threads; thread++ {
		value := &step.Key[1+threads+thread*slots+slot]
		if inLibrary {
			if isNeeded != nil && !isNeeded[slot][step.Key[1+thread]] {
				*value = Unset
				continue
			}
		}
		n := slices.Index(step.sources, *value)
		isNew := n < 0
		if isNew {
			n = len(step.sources)
			step.sources = append(step.sources, *value)
		}
		register := uint32(firstRegister + n*slots + slot)
		if isNew && register != *value {
			step.Assignments = append(step.Assignments, register, *value)
		}
		*value = register
	}
}
