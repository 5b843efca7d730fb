package eval

import (
	"encoding/binary"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/kmpgen/kmpgen/internal/search"
	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// A searcher looks for the atoms of some forms. Its tables are built at its first use.
type searcher struct {
	forms   []int32 // Each atom has its form here.
	isBrief bool    // The search serves few inputs, so a table of transitions would cost more than it saves.
	once    sync.Once
	isBuilt atomic.Bool
	machine *search.Machine
}

// run reports the hits in the input of an evaluator, a piece at a time so that it can be stopped.
func (s *searcher) run(e *evaluator) {
	const pieceSize = 256 << 10
	b := e.Scan.File
	goesOn := s.await(e.done, e.engine.index)
	for start := 0; start < len(b) && goesOn; start += pieceSize {
		from := max(start-s.machine.Longest, 0)
		s.machine.FindEnds(b[from:start+min(pieceSize, len(b)-start)], func(end, atom int) bool {
			goesOn = from+end <= start || e.Hit(s.forms[atom], from+end) && !e.Stopped.Load()
			return goesOn
		})
		goesOn = goesOn && !e.Stopped.Load()
	}
	if !goesOn {
		e.Abandon()
	}
}

// await builds the tables unless they have been built. It stops waiting for them, and reports false, once done is
// closed.
func (s *searcher) await(done <-chan struct{}, x *runtime.Index) bool {
	if s.isBuilt.Load() {
		return true
	}
	build := func() { s.once.Do(func() { s.build(x) }) }
	if done == nil {
		build()
		return true
	}
	built := make(chan struct{})
	go func() {
		build()
		close(built)
	}()
	select {
	case <-built:
		return true
	case <-done:
		return false
	}
}

func (s *searcher) build(x *runtime.Index) {
	var forms []*schedule.Form
	for _, n := range slices.Compact(slices.Clone(s.forms)) {
		forms = append(forms, x.Forms[n])
	}
	// Only asking for a table can fail.
	p, _ := plan.New(schedule.Patterns(forms), plan.Options{SIMD: true, Links: s.isBrief})
	s.machine = search.New(p)
	s.isBuilt.Store(true)
}

// searches hold the first search of an engine, and the second searches that inputs have needed lately.
type searches struct {
	first      searcher
	firstRules []int     // These rules have forms in the first search.
	deferred   [][]int32 // Each rule has here the form of each of its deferred atoms.

	mutex  sync.Mutex
	second map[string]*searcher // The key lists the rules that a search is for.
	atoms  int                  // This counts the atoms of all those searches.
}

func (all *searches) prepare(x *runtime.Index) {
	all.first.forms = x.FormOfAtoms(schedule.Searched, schedule.Trigger)
	for _, n := range all.first.forms {
		if rule := int(x.Owners[n]); len(all.firstRules) == 0 || all.firstRules[len(all.firstRules)-1] != rule {
			all.firstRules = append(all.firstRules, rule)
		}
	}
	all.deferred = make([][]int32, len(x.Rules))
	for _, n := range x.FormOfAtoms(schedule.Deferred, schedule.Deferred) {
		all.deferred[x.Owners[n]] = append(all.deferred[x.Owners[n]], n)
	}
}

// secondFor returns the search for the deferred forms of some rules. Keeping those searches gains nothing on distinct
// files, but makes signature-base and malcontent 1.2 times as fast on a folder with ten copies of each program.
func (all *searches) secondFor(rules []int) *searcher {
	const maxKeptAtoms, overhead = 20_000, 100
	var key []byte
	for _, rule := range rules {
		key = binary.AppendUvarint(key, uint64(rule))
	}
	all.mutex.Lock()
	defer all.mutex.Unlock()
	if s := all.second[string(key)]; s != nil {
		return s
	}
	if all.second == nil || all.atoms > maxKeptAtoms {
		all.second, all.atoms = map[string]*searcher{}, 0
	}
	s := &searcher{isBrief: true}
	for _, rule := range rules {
		s.forms = append(s.forms, all.deferred[rule]...)
	}
	all.second[string(key)] = s
	all.atoms += overhead + len(s.forms)
	return s
}

// searchFirst runs the first search, unless the preconditions rule out every rule that needs it. That never
// happens in a large set, but it makes a file of rules for Windows programs 30 times as fast on those of Linux.
func (e *evaluator) searchFirst() {
	const minChecked = 4 << 10 // A shorter input is searched in less time than the preconditions may take.
	all := &e.engine.searches
	if e.Stopped.Load() {
		e.Abandon()
		return
	}
	if len(e.Scan.File) == 0 || all.firstRules == nil {
		return
	}
	if len(e.Scan.File) < minChecked || slices.ContainsFunc(all.firstRules, e.passesPreconditions) {
		e.RunSearch(func(*runtime.Scan) { all.first.run(e) })
	}
}

// searchDeferred runs one search for the deferred forms of all the pending rules that may still hold. Leaving out
// the rules whose preconditions fail makes signature-base up to 1.2 times as fast on executables.
func (e *evaluator) searchDeferred(s *runtime.Scan) {
	all := &e.engine.searches
	var rules []int
	for rule, forms := range all.deferred {
		if forms != nil && s.IsPending(rule) && e.passesPreconditions(rule) {
			rules = append(rules, rule)
		}
	}
	if rules != nil {
		all.secondFor(rules).run(e)
	}
}

// passesPreconditions reports whether a rule may hold, as far as its preconditions tell.
func (e *evaluator) passesPreconditions(rule int) bool {
	r := e.engine.Rules[rule]
	return e.meetsRequirements(rule) && e.mayHoldIn(r, r.Condition)
}

// mayHoldIn reports whether a part of some rule's condition may be true, as far as its preconditions tell.
func (e *evaluator) mayHoldIn(r *schedule.Rule, x syntax.Expr) bool {
	outer := e.rule
	e.rule = r
	result := e.mayHold(x)
	e.rule = outer
	return result
}

func (e *evaluator) mayHold(x syntax.Expr) bool {
	if e.rule.IsPrecondition(x) {
		v := e.truth(x)
		return v.IsTrue() || v.State == value.IsUnknown
	}
	row, isLogical := x.(*syntax.Logical)
	if !isLogical {
		return true
	}
	for _, operand := range row.Operands {
		if e.mayHold(operand) == row.IsOr {
			return row.IsOr
		}
	}
	return !row.IsOr
}
