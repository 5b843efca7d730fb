package regex

import (
	"regexp/syntax"
	"slices"
)

// A DFA is the part of a program's automaton that searches have needed so far. It is not safe for concurrent use.
//
// A state is a list of threads, which are the instructions of the NFA that wait for the next character, in order of
// preference. Whether $ or \b holds depends on that character too, so a match is known only once the character after
// it has been read.
type DFA struct {
	Classes *Classes

	// Starts has the state in which a search starts, for the class of the character before. Those states have no
	// threads, and are called idle. They come first, up to LastIdle.
	Starts   []int32
	LastIdle int

	// Held has the trials whose states are to outlive an emptying of the cache. Their states then get new numbers.
	Held []Trial

	// The table has a row for each state, and a state is the offset of its row. An entry is the next state, or 0 if
	// that has not been built. It is negated if a match ends before the character. The row ends with the offset of
	// the state's key.
	table []int32

	// A row has columns for the first classes only. If an expression tells thousands of characters apart, few of the
	// other entries are ever needed, and they are kept here by state and class.
	overflow map[[2]int32]int32

	exits map[int][]byte // The states that a search has stayed in have their exits here.

	keys    []uint32    // Each key stands after its length. A key is the flags of a state, and then its threads.
	index   []indexSlot // This hash table finds a state by its key.
	program *Program
	cache   *Cache
	size    int // The states take this many bytes.
	peak    int // The slices have room for this many.
}

// An indexSlot has a state, or 0, and the hash of that state's key.
type indexSlot struct {
	state int32
	hash  uint32
}

// startsThreads is the flag of a state in which a new match may still start.
const startsThreads = 1 << 2

// neighbours has a character of each kind that assertions tell apart: the edge of the input, a line break, a part of a
// word, and any other. The low bits of a state's flags say which kind was read last.
var neighbours = [4]rune{-1, '\n', 'a', ' '}

// neighbourKind returns the kind of a character, as far as the program can tell.
func (p *Program) neighbourKind(r rune) uint32 {
	switch {
	case !p.asserts || r < 0:
		return 0
	case r == '\n':
		return 1
	case syntax.IsWordChar(r):
		return 2
	}
	return 3
}

// entry returns the entry of the table for a state and a class.
func (d *DFA) entry(state, class int) int { return int(d.table[state+class]) }

// build works out an entry of the table, stores it, and returns it.
func (d *DFA) build(state, class int) int {
	if findsGroups {
		if d.program.slots > 0 {
			return d.buildTagged(state, class)
		}
	}
	key, matches := d.cache.follow(d.program, d.keyOf(state), d.Classes.Samples[class])
	isFull := d.cache.isFullFor(d)
	if isFull {
		d.cache.makeRoom(d)
	}
	next := deadState
	if len(key) > 1 || (matches || key[0]&startsThreads != 0) && key[0] >= startsThreads {
		next = d.stateOf(key)
	}
	if matches {
		next = -next
	}
	if !isFull {
		d.store(state, class, next)
	}
	return next
}

// step returns the state that follows on a class. The result is negated if a match ends before that character.
func (d *DFA) step(state, class int) int {
	var next int
	if class < d.program.columns {
		next = d.entry(state, class)
	} else {
		next = int(d.overflow[[2]int32{int32(state), int32(class)}])
	}
	if next == 0 {
		return d.build(state, class)
	}
	return next
}

// WithoutStarts returns the state that has the same matches under way as some state, and lets no more start.
func (d *DFA) WithoutStarts(state int) int {
	key := append(d.cache.nextKey[:0], d.keyOf(state)...)
	if len(key) == 1 {
		return deadState
	}
	key[0] &^= startsThreads
	d.cache.nextKey = key
	return d.stateOf(key)
}

// store sets the entry for a state and a class.
func (d *DFA) store(state, class, next int) {
	const overflowEntrySize = 24
	if class < d.program.columns {
		d.table[state+class] = int32(next)
		return
	}
	if d.overflow == nil {
		d.overflow = map[[2]int32]int32{}
	}
	d.overflow[[2]int32{int32(state), int32(class)}] = int32(next)
	d.cache.charge(d, overflowEntrySize)
}

// follow is one step of the subset construction. It returns the key of the state that r leads to, and whether a match
// ends before r.
func (c *Cache) follow(p *Program, key []uint32, r rune) (next []uint32, matches bool) {
	readers, match := c.closure(p, key[0], key[1:], r)
	next = append(c.nextKey[:0], p.nextFlags(key[0], r, match))
	for _, pc := range readers {
		next = append(next, p.nfa.Inst[pc].Out)
	}
	if p.Mode.Longest {
		slices.Sort(next[1:]) // Without preferences, the order of the threads does not matter.
	}
	c.nextKey = next
	return next, match != 0
}

// nextFlags returns the flags of the state after r. The instruction match has ended a match before r, unless it is 0.
func (p *Program) nextFlags(flags uint32, r rune, match uint32) uint32 {
	next := p.neighbourKind(r)
	if !p.Mode.Anchored && (match == 0 || p.Mode.Longest) {
		next |= flags & startsThreads
	}
	if inLibrary {
		next |= p.patternFlags(flags, match)
	}
	return next
}

// closure has each thread of a state follow the instructions that read nothing, in order of preference. It returns the
// instructions that the threads come to which read r, and the instruction that ends a match before r, or else 0.
func (c *Cache) closure(p *Program, flags uint32, threads []uint32, r rune) (readers []uint32, match uint32) {
	context := syntax.EmptyOpContext(neighbours[flags%4], r)
	c.Steps++
	stack := c.stack[:0]
	if flags&startsThreads != 0 {
		stack = c.push(stack, uint32(p.nfa.Start), ^len(threads)) // A match that starts later is preferred least.
	}
	for i := len(threads) - 1; i >= 0; i-- {
		stack = c.push(stack, threads[i], ^i)
	}
	readers = c.readers[:0]
	for len(stack) > 0 {
		pc := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if c.marks[pc].visited == c.Steps {
			continue
		}
		c.marks[pc].visited = c.Steps
		c.Work++
		inst := &p.nfa.Inst[pc]
		switch inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			stack = c.push(stack, inst.Arg, int(pc))
			stack = c.push(stack, inst.Out, int(pc))
		case syntax.InstNop, syntax.InstCapture:
			stack = c.push(stack, inst.Out, int(pc))
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(inst.Arg)&^context == 0 {
				stack = c.push(stack, inst.Out, int(pc))
			}
		case syntax.InstMatch:
			if match == 0 {
				match = pc
			}
			if !p.Mode.Longest {
				stack = stack[:0] // The threads that are left could find only a less preferred match.
			} else if inLibrary {
				stack = p.withoutLessPreferred(stack, pc)
			}
		default:
			if c.marks[inst.Out].listed != c.Steps && inst.MatchRune(r) {
				c.marks[inst.Out].listed = c.Steps
				readers = append(readers, pc)
			}
		}
	}
	c.stack = stack
	c.readers = readers
	return readers, match
}

// push adds an instruction to those that the closure has yet to visit. The closure has come to it from another
// instruction, or else ^from is the number of a thread.
func (c *Cache) push(stack []uint32, pc uint32, from int) []uint32 {
	if findsGroups {
		if c.marks[pc].visited != c.Steps {
			c.marks[pc].from = from
		}
	}
	return append(stack, pc)
}

// addIdleStates starts an empty table with the states in which a search can start.
func (d *DFA) addIdleStates() {
	if d.table == nil {
		d.index = make([]indexSlot, 16)
		d.cache.inUse = append(d.cache.inUse, d)
	}
	d.table = append(d.table, make([]int32, firstState)...)
	for class, r := range d.Classes.Samples {
		flags := d.program.neighbourKind(r) | startsThreads
		state := d.stateOf([]uint32{flags})
		d.Starts[class] = int32(state)
		d.LastIdle = max(d.LastIdle, state)
	}
}

// rowLength returns the number of entries in a row of the table.
func (d *DFA) rowLength() int { return d.program.columns + 1 }

// stateSize returns the bytes of a state whose key has some length. A state also has that length, and two slots.
func (d *DFA) stateSize(keyLength int) int { return 4 * (d.rowLength() + keyLength + 5) }

// keyOf returns the key of a state.
func (d *DFA) keyOf(state int) []uint32 {
	at := d.table[state+d.rowLength()-1]
	return d.keys[at:][:d.keys[at-1]]
}

// stateOf returns the state that has a key. It adds that state if there is none.
func (d *DFA) stateOf(key []uint32) int {
	hash := hashOf(key)
	slot := d.slotOf(hash, key)
	if slot.state != 0 {
		return int(slot.state)
	}
	state := len(d.table)
	*slot = indexSlot{state: int32(state), hash: hash}
	d.table = withRoom(d.table, d.rowLength())[:state+d.rowLength()]
	d.keys = append(withRoom(d.keys, 1+len(key)), uint32(len(key)))
	d.table[len(d.table)-1] = int32(len(d.keys))
	d.keys = append(d.keys, key...)
	d.cache.charge(d, d.stateSize(len(key)))

	if states := len(d.table) / d.rowLength(); 2*states > len(d.index) {
		old := d.index
		d.index = make([]indexSlot, 2*len(old))
		for _, used := range old {
			if used.state != 0 {
				*d.slotOf(used.hash, nil) = used
			}
		}
	}
	return state
}

// withRoom returns s with room for n more elements, which are zero. It doubles the capacity if that is too small.
func withRoom[T int32 | uint32](s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(make([]T, 0, 2*len(s)+n), s...)
}

// hashOf returns the hash of a key.
func hashOf(key []uint32) uint32 {
	const goldenRatio = 0x9E3779B97F4A7C15
	var hash uint64
	for _, word := range key {
		hash = (hash + uint64(word) + 1) * goldenRatio
	}
	return uint32(hash >> 32)
}

// slotOf returns the slot of the index that holds the state with a key, or else the free slot where that belongs.
func (d *DFA) slotOf(hash uint32, key []uint32) *indexSlot {
	for i := hash; ; i++ {
		slot := &d.index[i&uint32(len(d.index)-1)]
		if slot.state == 0 || slot.hash == hash && slices.Equal(d.keyOf(int(slot.state)), key) {
			return slot
		}
	}
}
