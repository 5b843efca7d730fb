package regex

// PassIdle returns the first offset from i on, but not past until, at which a match may start.
func (d *DFA) PassIdle(b []byte, i, until int) int {
	state, ofByte := d.startBeside(b, i-1), &d.Classes.OfByte
	for text := b[:min(until, len(b))]; i < len(text); i++ {
		// While the state stays the same, no lookup has to wait for the one before.
		if next := d.entry(state, int(ofByte[text[i]])); next != state {
			if next <= deadState || next > d.LastIdle {
				break
			}
			state = next
		}
	}
	return i
}

// Attempt runs an anchored DFA from offset i. It returns the end of the preferred match or else -1, and the number of
// its expression if the DFA is numbered.
func (d *DFA) Attempt(b []byte, i int) (end, pattern int) {
	state, classes := d.startBeside(b, i-1), d.Classes
	end = -1
	for start := i; ; {
		next, size := 0, 1
		for text := b[:min(len(b), i+leapStride)]; i < len(text); i++ {
			if next = d.entry(state, int(classes.OfByte[text[i]])); next <= deadState {
				if next >= -deadState {
					break
				}
				end, next = i, -next
			}
			state, next = next, 0
		}
		if d.program.Mode.Numbered {
			pattern = int(d.keyOf(state)[0] >> patternShift)
		}
		if next == 0 {
			if i-start >= leapStride {
				i = d.leap(b, i, state)
				start = i
			}
			var class int
			class, size = classes.After(b, i)
			next = d.step(state, class)
		}
		if next < 0 {
			end, next, pattern = i, -next, 0
		}
		if next == deadState {
			return end, pattern
		} else if i == len(b) {
			return end, int(d.keyOf(next)[0] >> patternShift)
		}
		state = next
		i += size
		if size > 1 {
			i, state = d.readWide(b, i, state, deadState)
		}
	}
}
