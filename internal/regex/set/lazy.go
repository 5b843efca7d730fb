package set

import (
	"regexp/syntax"
	"runtime"
	"sync/atomic"

	"github.com/kmpgen/kmpgen/internal/regex"
)

// A search is the memory of one call. It is kept for later calls, together with the states that it has built.
type search struct {
	window      window
	runners     []runner // Each expression has one.
	active      []int32  // The search has to look at the first activeCount of these expressions.
	activeCount int
	hits        []hit
	read        int // The DFAs have read this many bytes.

	cache   regex.Cache
	dfas    [][Purposes]*regex.DFA // Each expression has one for each purpose.
	union   [Purposes]*regex.DFA
	luck    int // This is positive while attempts succeed.
	trials  []regex.Trial
	parts   []Match // These are the groups that are to be masked.
	offsets []int

	isBusy atomic.Bool // A call is using this search.
}

// maxKept is the most searches that are kept for good, on a machine with that many cores or more.
const maxKept = 64

// acquire returns a search that no other call is using. It never waits.
//
// One search for each core is kept for good, and the garbage collector takes any others. Once calls have overlapped,
// searches go through a pool, so that each core tends to get the search that it had last.
func (m *Machine) acquire() *search {
	if m.IsShared.Load() {
		if s, ok := m.Pool.Get().(*search); ok && s.isBusy.CompareAndSwap(false, true) {
			return s
		}
	}
	if s := m.Kept[0].Load(); s != nil && s.isBusy.CompareAndSwap(false, true) {
		return s
	}
	return m.acquireAnother()
}

// acquireAnother returns a kept search that is free, or else a new one.
func (m *Machine) acquireAnother() *search {
	for i := 0; i < min(runtime.GOMAXPROCS(0), maxKept); i++ {
		if m.Kept[i].Load() == nil {
			m.Kept[i].CompareAndSwap(nil, m.newSearch())
		}
		if s := m.Kept[i].Load(); s.isBusy.CompareAndSwap(false, true) {
			return s
		}
		if !m.IsShared.Load() {
			m.IsShared.Store(true)
		}
	}
	s := m.newSearch()
	s.isBusy.Store(true)
	return s
}

// newSearch returns a search that has built no states.
func (m *Machine) newSearch() *search {
	n := len(m.Expressions)
	s := &search{dfas: make([][Purposes]*regex.DFA, n)}
	if m.InLibrary {
		s.cache.Limit = m.CacheSize
	}
	if m.Several {
		s.runners = make([]runner, n)
		s.active = make([]int32, n)
	}
	if m.Several && m.HasLiterals {
		s.hits = make([]hit, 1024+32*n)
	}
	return s
}

// release makes a search ready for the next call.
func (m *Machine) release(s *search) {
	if m.Several {
		for _, e := range s.active[:s.activeCount] {
			s.runners[e] = runner{}
		}
		s.activeCount = 0
		s.read = 0
		s.window = window{}
	}
	s.isBusy.Store(false)
	if m.IsShared.Load() {
		m.Pool.Put(s)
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

// FindsGroups is the purpose of the tagged DFA that finds the groups of a match.
const FindsGroups Purpose = 3

// FindsOpenStart is the purpose of the DFA that reads back to the start of a match which is not complete.
const FindsOpenStart Purpose = 4

// Purposes is the number of purposes.
const Purposes = 5

// forward returns the DFA that finds the end of a match of expression e.
func (m *Machine) forward(s *search, e int32) *regex.DFA { return m.dfaFor(s, e, FindsEnd) }

// backward returns the DFA that finds the start of a match of expression e, given its end.
func (m *Machine) backward(s *search, e int32) *regex.DFA { return m.dfaFor(s, e, FindsStart) }

// anchored returns the DFA that finds the end of a match of expression e, given its start.
func (m *Machine) anchored(s *search, e int32) *regex.DFA { return m.dfaFor(s, e, TriesOffset) }

// appendGroups is like Groups for a match whose offsets lie within b.
func (m *Machine) appendGroups(dst []int, b []byte, match Match) []int {
	if match.Pattern < 0 || int(match.Pattern) >= len(m.Expressions) {
		return dst
	}
	s := m.acquire()
	dst = m.dfaFor(s, int32(match.Pattern), FindsGroups).AppendGroups(dst, b, match.Start, match.End)
	m.release(s)
	return dst
}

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
	findsStart := purpose == FindsStart || purpose == FindsOpenStart
	return regex.NewProgram(tree, regex.Mode{
		Bytes:    x.IsASCII,
		Backward: findsStart,
		Anchored: purpose != FindsEnd,
		Longest:  findsStart,
		Partial:  purpose == FindsOpenStart,
		Tagged:   purpose == FindsGroups,
	})
}
