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

	cache  regex.Cache
	dfas   [][Purposes]*regex.DFA // Each expression has one for each purpose.
	trials []regex.Trial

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
	s := &search{cursors: make([]cursor, n), active: make([]int32, n), isKept: isKept}
	s.dfas = make([][Purposes]*regex.DFA, n)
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

// A Purpose says what a DFA of an expression is for.
type Purpose int

// FindsEnd is the purpose of the DFA that finds the end of the leftmost match.
const FindsEnd Purpose = 0

// FindsStart is the purpose of the DFA that reads back from the end of a match to its start.
const FindsStart Purpose = 1

// TriesOffset is the purpose of the DFA that finds the end of a match at a given offset.
const TriesOffset Purpose = 2

// Purposes is the number of purposes.
const Purposes = 3

// forward returns the DFA that finds the end of a match of expression e.
func (m *Machine) forward(s *search, e int32) *regex.DFA { return m.dfaFor(s, e, FindsEnd) }

// backward returns the DFA that finds the start of a match of expression e, given its end.
func (m *Machine) backward(s *search, e int32) *regex.DFA { return m.dfaFor(s, e, FindsStart) }

// anchored returns the DFA that finds the end of a match of expression e, given its start.
func (m *Machine) anchored(s *search, e int32) *regex.DFA { return m.dfaFor(s, e, TriesOffset) }

// dfaFor returns one of the DFAs of an expression.
func (m *Machine) dfaFor(s *search, e int32, purpose Purpose) *regex.DFA {
	if s.dfas[e][purpose] == nil {
		m.addDFA(s, e, purpose)
	}
	return s.dfas[e][purpose]
}

// addDFA gives a search one of the DFAs of an expression. The first search that needs it compiles its program.
func (m *Machine) addDFA(s *search, e int32, purpose Purpose) {
	slot := &m.Programs[e][purpose]
	if slot.Load() == nil {
		x := &m.Expressions[e]
		tree, err := syntax.Parse(x.Source, syntax.Perl)
		if err != nil {
			panic(err) // The expression has been parsed before.
		}
		slot.Store(Compile(x, tree, purpose))
	}
	s.dfas[e][purpose] = s.cache.NewDFA(slot.Load())
}

// Compile returns the program of an expression for some purpose.
func Compile(x *Expression, tree *syntax.Regexp, purpose Purpose) *regex.Program {
	findsStart := purpose == FindsStart
	mode := regex.Mode{Bytes: x.IsASCII, Backward: findsStart, Anchored: purpose != FindsEnd, Longest: findsStart}
	return regex.NewProgram(tree, mode)
}
