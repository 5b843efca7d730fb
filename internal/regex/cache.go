package regex

import "slices"

// maxCacheSize is how many bytes the states in a cache may take before some are thrown away. With the spare capacity of
// their slices, they take less than twice as much.
var maxCacheSize = 16 << 20

// A Cache bounds the memory of some DFAs, and holds what they need to build a state. The zero Cache is ready for use.
// It is not safe for concurrent use.
type Cache struct {
	// Limit, if it is not 0, is the most bytes that the states may take, with the spare capacity of their slices.
	Limit int

	Steps int64 // Steps counts the entries that have been built.
	Work  int64 // Work counts the instructions that building the entries has visited.

	// MayGoOn reports whether EachEnd and AppendStarts may build another entry, or read much further. If not, they
	// stop.
	MayGoOn func() bool

	size  int    // This is the sum of the peaks of the DFAs.
	inUse []*DFA // These DFAs have states.

	marks   []stepMarks // Each instruction has its marks here.
	stack   []uint32
	readers []uint32
	nextKey []uint32

	tagged    TaggedStep
	registers []int // The search for groups has its offsets here.
}

// stepMarks say in which step of the subset construction an instruction was last visited, and last became a thread.
type stepMarks struct {
	visited, listed int64
	from            int // The closure came to the instruction from this one, or else from the thread ^from.
}

// NewDFA returns a DFA for a program, which keeps its states in the cache.
func (c *Cache) NewDFA(p *Program) *DFA {
	if len(c.marks) < len(p.nfa.Inst) {
		c.marks = make([]stepMarks, len(p.nfa.Inst))
	}
	return &DFA{Classes: p.Classes, Starts: make([]int32, len(p.Classes.Samples)), program: p, cache: c}
}

// makeRoom throws states away for the sake of the DFA d. Building one again takes no longer than a step of the NFA
// would, so a search stays linear however often this happens.
//
// If d has a fair share of the cache, only its own states go, and it keeps their memory for the next ones.
func (c *Cache) makeRoom(d *DFA) {
	if 4*d.peak >= c.size {
		d.startAgain(true)
		return
	}
	inUse := c.inUse
	c.inUse = nil
	c.size = 0
	for _, other := range inUse {
		if other == d {
			other.startAgain(false)
		} else {
			*other = DFA{Classes: other.Classes, Starts: other.Starts, program: other.program, cache: c}
		}
	}
}

// startAgain throws away the states of a DFA, but for the idle ones and those that are held.
func (d *DFA) startAgain(keepsMemory bool) {
	var keys [][]uint32
	if holdsStates {
		for _, held := range d.Held {
			keys = append(keys, slices.Clone(d.keyOf(held.State)))
		}
	}
	if keepsMemory {
		clear(d.table)
		clear(d.index)
		clear(d.overflow)
		d.table, d.keys = d.table[:0], d.keys[:0]
	} else {
		d.table, d.keys, d.overflow = nil, nil, nil
		d.peak = 0
	}
	if inLibrary {
		clear(d.exits)
	}
	d.size = 0
	d.addIdleStates()
	if holdsStates {
		for i, key := range keys {
			d.Held[i].State = d.stateOf(key)
		}
	}
}

// charge counts some more bytes for the states of a DFA.
func (c *Cache) charge(d *DFA, bytes int) {
	d.size += bytes
	if d.size > d.peak {
		c.size += d.size - d.peak
		d.peak = d.size
	}
}

// isFullFor reports whether a DFA can get no more states.
func (c *Cache) isFullFor(d *DFA) bool {
	limit := maxCacheSize
	if inLibrary {
		if c.Limit > 0 {
			limit = c.Limit / 2
		}
	}
	return c.size > limit && d.size+d.stateSize(len(c.nextKey)) > d.peak
}
