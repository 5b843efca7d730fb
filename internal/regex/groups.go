package regex

// The table of a tagged DFA differs from a plain one in two ways. A negated entry is the offset of a record among the
// keys, which has the next state, the length of the assignments, and the assignments. And after the classes comes a
// column for each kind of neighbour, for a match that ends before such a character. Its record has the register of each
// slot.

// AppendGroups appends the offsets of the match b[start:end] and of its groups, or nothing if that is no match. The DFA
// must be tagged and anchored.
func (d *DFA) AppendGroups(dst []int, b []byte, start, end int) []int {
	classes := d.Classes
	state := d.startBeside(b, start-1)
	i := start
	for text := b[:end]; i < len(text); {
		class, size := int(classes.OfByte[text[i]]), 1
		next := d.entry(state, class)
		if next == 0 {
			class, size = classes.After(b, i)
			next = d.step(state, class)
		}
		if next <= deadState {
			if next == deadState {
				return dst
			}
			next = d.assign(d.keys[-next:], i)
		}
		state = next
		i += size
	}
	after := rune(-1)
	if end < len(b) {
		after = rune(b[end])
	}
	ending := d.step(state, len(classes.Samples)+int(d.program.neighbourKind(after)))
	if i > end || ending == deadState {
		return dst
	}
	registers := d.cache.registers
	registers[Here] = end
	for _, register := range d.keys[-ending:][:d.program.slots] {
		dst = append(dst, registers[register])
	}
	return dst
}

// assign makes the assignments of a record at offset i, and returns its next state.
func (d *DFA) assign(record []uint32, i int) int {
	registers := d.cache.registers
	registers[Here] = i
	pairs := record[2:][:record[1]]
	for n := 0; n+1 < len(pairs); n += 2 {
		registers[pairs[n]] = registers[pairs[n+1]]
	}
	return int(record[0])
}

// buildTagged is like build for a tagged DFA.
func (d *DFA) buildTagged(state, class int) int {
	endsMatch := class >= len(d.Classes.Samples)
	var r rune
	if endsMatch {
		r = neighbours[class-len(d.Classes.Samples)]
	} else {
		r = d.Classes.Samples[class]
	}
	step := d.cache.FollowTagged(d.program, d.keyOf(state), r, nil)
	isFull := d.cache.isFullFor(d)
	if isFull {
		d.cache.makeRoom(d)
	}
	entry := deadState
	if endsMatch && len(step.Match) > 0 {
		d.cache.addRegisters(firstRegister)
		entry = -len(d.keys)
		d.keys = append(d.keys, step.Match...)
	} else if !endsMatch && len(step.Key) > 1 {
		entry = d.stateOf(step.Key)
		if len(step.Assignments) > 0 {
			entry = d.addRecord(entry, step)
		}
	}
	if entry < 0 {
		d.cache.charge(d, 4*(len(d.keys)+entry))
	}
	if !isFull {
		d.store(state, class, entry)
	}
	return entry
}

// addRecord stores the assignments of a step to some state, and returns the entry for the table. The record is carried
// out one pair at a time, so a value that is copied first goes to a spare register.
func (d *DFA) addRecord(next int, step *TaggedStep) int {
	at := len(d.keys)
	d.keys = append(d.keys, uint32(next), 0)
	pairs := step.Assignments
	spare := uint32(firstRegister + len(step.Key))
	for n := 0; n < len(pairs); n += 2 {
		spare = max(spare, pairs[n+1]+1)
	}
	for n := 0; n < len(pairs); n += 2 {
		if pairs[n+1] >= firstRegister {
			d.keys = append(d.keys, spare, pairs[n+1])
			pairs[n+1] = spare
			spare++
		}
	}
	d.cache.addRegisters(int(spare))
	d.keys = append(d.keys, pairs...)
	d.keys[at+1] = uint32(len(d.keys) - at - 2)
	return -at
}

// addRegisters makes sure that there are some number of registers.
func (c *Cache) addRegisters(count int) {
	for len(c.registers) < count {
		c.registers = append(c.registers, -1)
	}
}
