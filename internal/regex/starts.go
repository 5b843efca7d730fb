package regex

// The loops of this file serve YARA's strings. Those read bytes, and need every start of a match, where package regexp
// wants only the leftmost. A character has a width of one byte or, in wide text, of a byte and a zero.

// A Candidate is an offset at which a match starts. That match ends no later than LatestEnd.
type Candidate struct {
	At        int
	LatestEnd int
}

// classAt returns the class of the character at offset i. Where there is none, it reports false, and returns the class
// that assertions see there.
func (c *Classes) classAt(b []byte, i, width int) (class int, isCharacter bool) {
	if i == -width || i == len(b) {
		return c.Edge, false
	}
	if i < 0 || i+width > len(b) || width == 2 && b[i+1] != 0 {
		return int(c.OfByte[' ']), false
	}
	return int(c.OfByte[b[i]]), true
}

// startAfter returns the state in which a search starts, given the class of the character that it has behind it.
func (d *DFA) startAfter(class int) int {
	if d.table == nil {
		d.addIdleStates()
	}
	return int(d.Starts[class])
}

// stepWithin is like step, but returns the dead state if building the entry is more than the cache may do.
func (d *DFA) stepWithin(state, class int) int {
	next := d.entry(state, class)
	if next == 0 && d.cache.MayGoOn() {
		return d.build(state, class)
	}
	if next == 0 {
		return deadState
	}
	return next
}

// EachEnd runs a forward DFA from offset i, and calls found with each end of a match up to limit, until found returns
// false. It returns the offset that it has reached. Assertions see the bytes beyond the limit.
func (d *DFA) EachEnd(b []byte, i, limit, width int, found func(end int) bool) int {
	const stride = 1 << 16
	behind, _ := d.Classes.classAt(b, i-width, width)
	for state := d.startAfter(behind); ; i += width {
		if i%stride == stride-1 && !d.cache.MayGoOn() {
			return i
		}
		class, isCharacter := d.Classes.classAt(b, i, width)
		state = d.stepWithin(state, class)
		if state < 0 && !found(i) {
			return i
		}
		state = max(state, -state)
		if state == deadState || !isCharacter || i+width > limit {
			return i
		}
	}
}

// AppendStarts runs a backward DFA that is neither anchored nor has preferences. It appends the start of every match
// that lies within b[from:end] and starts before the offset below, in descending order.
func (d *DFA) AppendStarts(starts []Candidate, b []byte, from, below, end, width int) []Candidate {
	classes := d.Classes
	behind, _ := classes.classAt(b, end, width)
	state := d.startAfter(behind)
	latestEnd := end
	for i := end; i >= from && state != deadState; i -= width {
		for ; width == 1 && i > from; i-- {
			if state <= d.LastIdle {
				latestEnd = i
			}
			next := d.entry(state, int(classes.OfByte[b[i-1]]))
			if next <= deadState {
				break
			}
			state = next
		}
		if state <= d.LastIdle {
			latestEnd = i
		}
		class, isCharacter := classes.classAt(b, i-width, width)
		state = d.stepWithin(state, class)
		if state < 0 && i < below {
			starts = append(starts, Candidate{At: i, LatestEnd: latestEnd})
		}
		state = max(state, -state)
		if !isCharacter && state != deadState {
			state = d.startAfter(class)
		}
	}
	return starts
}
