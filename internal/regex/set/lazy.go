package set

import (
	"regexp/syntax"
	"sync/atomic"
	"unsafe"

	"github.com/kmpgen/kmpgen/internal/regex"
)

// A search is the memory of one call. It is kept for later calls, together with the states that it has built.
type search struct {
	window      window
	cursors     []cursor // Each expression has one.
	active      []int32  // The search has to look at the first activeCount of these expressions.
	activeCount int
	hits        []hit
	read        int // The DFAs have read this many bytes.

	cache regex.Cache
	dfas  [][2]*regex.DFA // Each expression has one to read forwards, and one backwards.

	isKept bool        // The garbage collector leaves this search alone.
	isBusy atomic.Bool // A call is using this search.
}

// keptSearches is the most searches that are kept for good. More are made only if more calls are under way at once.
const keptSearches = 64

// acquire returns a search that no other call is using. It never waits. A goroutine first tries the search that it had
// last, so that goroutines on different cores do not compete for one.
func (m *Machine) acquire() *search {
	var onStack byte
	const minStackSize = 2 << 10
	recent := &m.Recent[uintptr(unsafe.Pointer(&onStack))/minStackSize%251]
	if s := recent.Load(); s != nil && s.isBusy.CompareAndSwap(false, true) {
		return s
	}
	for i := range m.Kept {
		if m.Kept[i].Load() == nil {
			m.Kept[i].CompareAndSwap(nil, m.newSearch(true))
		}
		if s := m.Kept[i].Load(); s.isBusy.CompareAndSwap(false, true) {
			recent.Store(s)
			return s
		}
	}
	if s, ok := m.Spare.Get().(*search); ok {
		return s
	}
	return m.newSearch(false)
}

// newSearch returns a search that has built no states.
func (m *Machine) newSearch(isKept bool) *search {
	n := len(m.Expressions)
	s := &search{cursors: make([]cursor, n), active: make([]int32, n), dfas: make([][2]*regex.DFA, n), isKept: isKept}
	if m.HasLiterals {
		s.hits = make([]hit, 1024+32*n)
	}
	return s
}

// release makes a search ready for the next call.
func (m *Machine) release(s *search) {
	for _, e := range s.active[:s.activeCount] {
		s.cursors[e] = cursor{}
	}
	s.activeCount = 0
	s.read = 0
	s.window = window{}
	if s.isKept {
		s.isBusy.Store(false)
	} else {
		m.Spare.Put(s)
	}
}

// forward returns the DFA that finds the end of a match of expression e.
func (m *Machine) forward(s *search, e int32) *regex.DFA {
	if s.dfas[e][0] == nil {
		m.addDFA(s, e, 0)
	}
	return s.dfas[e][0]
}

// backward returns the DFA that finds the start of a match of expression e, given its end.
func (m *Machine) backward(s *search, e int32) *regex.DFA {
	if s.dfas[e][1] == nil {
		m.addDFA(s, e, 1)
	}
	return s.dfas[e][1]
}

// addDFA gives a search one of the two DFAs of an expression. The first search that needs it compiles its program.
func (m *Machine) addDFA(s *search, e int32, direction int) {
	slot := &m.Programs[e][direction]
	if slot.Load() == nil {
		x := &m.Expressions[e]
		tree, err := syntax.Parse(x.Source, syntax.Perl)
		if err != nil {
			panic(err) // The expression has been parsed before.
		}
		slot.Store(Compile(x, tree, direction == 1))
	}
	s.dfas[e][direction] = s.cache.NewDFA(slot.Load())
}

// Compile returns the program that finds the end of a match of the expression, or else the one that finds its start.
func Compile(x *Expression, tree *syntax.Regexp, findsStart bool) *regex.Program {
	mode := regex.Mode{Bytes: x.IsASCII, Backward: findsStart, Anchored: findsStart, Longest: findsStart}
	return regex.NewProgram(tree, mode)
}
