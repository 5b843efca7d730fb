package regex

// deadState is the state from which no match can be reached.
const deadState = 1

// firstState is the first state that has transitions. A search may start in it.
const firstState = 2

// startBeside returns the state in which a search starts, given the offset of the byte that it has behind it.
func (d *DFA) startBeside(b []byte, behind int) int {
	if buildsStates {
		if d.table == nil {
			d.addIdleStates()
		}
	}
	if hasAssertions {
		if behind < 0 || behind == len(b) {
			return int(d.Starts[d.Classes.Edge])
		}
		return int(d.Starts[d.Classes.OfByte[b[behind]]])
	} else {
		return firstState
	}
}

// FindEnd runs the DFA from offset i, and returns the end of the preferred match among those that start leftmost. If
// any match will do, it returns the first end that it comes to.
//
// Once the DFA has reached the offset until, it stops as soon as no match is under way. FindEnd then returns false, and
// an offset before which no match starts.
func (d *DFA) FindEnd(b []byte, i, until int, anyWillDo bool) (offset int, found bool) {
	classes := d.Classes
	state := d.startBeside(b, i-1)
	end := -1
	stopAt := deadState // The inner loop stops before this state and all lower ones.
	text := b[:min(until, len(b))]
	for {
		for ; i < len(text); i++ {
			next := d.entry(state, int(classes.OfByte[text[i]]))
			if next <= stopAt {
				if next >= -deadState || anyWillDo {
					break
				}
				end = i
				next = -next
			}
			state = next
		}
		if i >= until {
			if state <= d.LastIdle {
				return i, false
			}
			stopAt = d.LastIdle
			text = b
		}
		class, size := classes.After(b, i)
		state = d.step(state, class)
		if state < 0 {
			end = i
			state = -state
		}
		if end >= 0 && (state == deadState || i == len(b) || anyWillDo) {
			return end, true
		}
		if state == deadState || i == len(b) {
			return len(b) + 1, false
		}
		i += size
	}
}

// FindStart runs a backward DFA from the end of a match, and returns its earliest start that is not before from.
func (d *DFA) FindStart(b []byte, from, end int) int {
	classes := d.Classes
	state := d.startBeside(b, end)
	start := end
	for i := end; ; {
		for ; i > from; i-- {
			next := d.entry(state, int(classes.OfByte[b[i-1]]))
			if next <= deadState {
				if next >= -deadState {
					break
				}
				start = i
				next = -next
			}
			state = next
		}
		class, size := classes.Before(b, i)
		state = d.step(state, class)
		if state < 0 {
			start = i
			state = -state
		}
		if state == deadState || i <= from {
			return start
		}
		i -= size
	}
}
