package regex

import (
	"bytes"
	"slices"
	"unicode/utf8"
)

// A state such as that within .* leads to itself on all but a few bytes, its exits. A search that stays in such a state
// can leap to the next exit, many times as fast as the DFA would get there.

// leapStride is how many bytes a search reads between two looks at whether it has stayed in one state.
const leapStride = 64

// maxExits is the most exits of a state that a search leaps through.
const maxExits = 3

// leap returns an offset of a text, from i on, at which a search is still in some state. The offset is at least a
// character short of the next exit, so that the DFA itself reports the last match in that state.
func (d *DFA) leap(text []byte, i, state int) int {
	exits, isKnown := d.exits[state]
	if !isKnown {
		exits = d.exitsOf(state)
		if d.exits == nil {
			d.exits = map[int][]byte{}
		}
		d.exits[state] = exits
	}
	if len(exits) > maxExits {
		return i
	}
	const block = 4 << 10 // One exit may be far beyond another.
	end := i
	for rest := text[i:]; len(rest) > 0; rest = text[end:] {
		clear := rest[:min(len(rest), block)]
		for _, c := range exits {
			if n := bytes.IndexByte(clear, c); n >= 0 {
				clear = clear[:n]
			}
		}
		if end += len(clear); len(clear) < block {
			break
		}
	}
	for end--; end > i && !utf8.RuneStart(text[end]); {
		end--
	}
	return max(end, i)
}

// exitsOf returns the exits of a state, or more than a search leaps through. It builds no state.
func (d *DFA) exitsOf(state int) (exits []byte) {
	c, key := d.Classes, d.keyOf(state)
	many := make([]byte, maxExits+1)
	var firstMatches bool
	for class, stays := 0, 0; class < c.Edge; class++ {
		if class == 0 && c.Decodes {
			continue
		}
		next, matches := d.cache.follow(d.program, key, c.Samples[class])
		if slices.Equal(next, key) && (stays == 0 || matches == firstMatches) {
			stays, firstMatches = stays+1, matches
			continue
		}
		for b, known := range c.OfByte {
			if int(known) == class {
				exits = append(exits, byte(b))
			}
		}
		if len(exits) > maxExits || c.Decodes && slices.Contains(c.OfRange, int32(class)) {
			return many
		}
	}
	return exits
}

// A look is the offset and the state of a search when it last thought of leaping.
type look struct{ at, state int }
