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

// A Run is a search for the end of a match. The search can be stopped, and taken up again.
type Run struct {
	State int
	At    int // The DFA has read the input up to this offset.
	End   int // This is the end of the preferred match so far, or -1.
}

// NewRun returns a search for the preferred match among those that start leftmost, from offset i on.
func (d *DFA) NewRun(b []byte, i int) Run {
	state := d.startBeside(b, i-1)
	return Run{State: state, At: i, End: -1}
}

// Advance continues a run, and reports whether the run is over. It stops before a character that starts at the offset
// limit or later. If any match will do, the run is over at the first end that it comes to.
//
// Once a run has reached the offset until, it is over as soon as no match is under way. If a run is over and has no
// end, then no match starts before the offset that it has reached.
func (d *DFA) Advance(b []byte, r *Run, until, limit int, anyWillDo bool) bool {
	classes := d.Classes
	state, i, end := r.State, r.At, r.End
	stopAt := deadState // The inner loop stops before this state and all lower ones.
	text := b[:min(min(until, limit), len(b))]
	isOver := true
	var looked look
	for state != deadState {
		stretch := text
		if inLibrary {
			if i >= looked.at+leapStride {
				if state == looked.state && state > stopAt && i < len(text) && (end < 0 || !anyWillDo) {
					i = d.leap(text, i, state)
				}
				looked = look{at: i, state: state}
			}
			stretch = text[:min(len(text), i+leapStride)]
		}
		for ; i < len(stretch); i++ {
			next := d.entry(state, int(classes.OfByte[stretch[i]]))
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
				break
			}
			stopAt = d.LastIdle
			text = b[:min(limit, len(b))]
		}
		if i >= limit {
			isOver = false
			break
		}
		class, size := classes.After(b, i)
		state = d.step(state, class)
		if state < 0 {
			end = i
			state = -state
		}
		if i == len(b) || anyWillDo && end >= 0 {
			state = deadState
		}
		i += size
		if inLibrary {
			if size > 1 && state != deadState {
				i, state = d.readWide(text, i, state, stopAt)
			}
		}
	}
	if state == deadState && end < 0 {
		i = len(b) + 1
	}
	r.State, r.At, r.End = state, i, end
	return isOver
}

// MatchesFrom reports whether a match starts at offset i or later. On a short input, it costs less than a run does.
func (d *DFA) MatchesFrom(b []byte, i int) bool {
	classes := d.Classes
	state := d.startBeside(b, i-1)
	for i < len(b) {
		next, size := d.entry(state, int(classes.OfByte[b[i]])), 1
		if next <= deadState {
			if next == 0 {
				var class int
				class, size = classes.After(b, i)
				next = d.step(state, class)
			}
			if next <= deadState {
				return next < 0
			}
		}
		state = next
		i += size
	}
	return d.step(state, classes.Edge) < 0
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
