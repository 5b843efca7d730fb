package regex

// maxCacheSize is how many bytes the states in a cache may take before all are thrown away. With the spare capacity of
// their slices, they take less than twice as much.
var maxCacheSize = 16 << 20

// A Cache bounds the memory of some DFAs, and holds what they need to build a state. The zero Cache is ready for use.
// It is not safe for concurrent use.
type Cache struct {
	Steps int64 // So many entries have been built.
	Work  int64 // Building those has visited so many instructions.

	// MayGoOn reports whether EachEnd and AppendStarts may build another entry, or read much further. If not, they stop.
	MayGoOn func() bool

	size  int    // The states take so many bytes.
	inUse []*DFA // These DFAs have states.

	marks   []stepMarks // Each instruction has its marks here.
	stack   []uint32
	nextKey []uint32
}

// stepMarks say in which step of the subset construction an instruction was last visited, and last became a thread.
type stepMarks struct{ visited, listed int64 }

// NewDFA returns a DFA for a program, which keeps its states in the cache.
func (c *Cache) NewDFA(p *Program) *DFA {
	if len(c.marks) < len(p.nfa.Inst) {
		c.marks = make([]stepMarks, len(p.nfa.Inst))
	}
	return &DFA{Classes: p.Classes, Starts: make([]int32, len(p.Classes.Samples)), program: p, cache: c}
}

// empty throws all states away. Building one again takes no longer than a step of the NFA would, so a search stays
// linear however often this happens.
func (c *Cache) empty() {
	for _, d := range c.inUse {
		d.table = nil
		d.keys = nil
		d.index = nil
	}
	c.inUse = c.inUse[:0]
	c.size = 0
}
