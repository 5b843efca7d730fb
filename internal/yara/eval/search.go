package eval

import (
	"slices"
	"sync"

	"github.com/kmpgen/kmpgen/internal/search"
	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
)

const (
	// From minGated bytes on, asking the rules' gates takes less time than a pass that they may save.
	minGated = 4 << 10

	// From minNarrowed bytes on, it pays to build a search for just the weak strings whose rules are open.
	// At most maxNarrowed of those are kept.
	minNarrowed = 1 << 20
	maxNarrowed = 32
)

// A pass is one search of the input, for the strong strings or for the weak ones.
type pass struct {
	sought []schedule.Sought
	whole  searcher

	mutex    sync.Mutex
	narrowed map[string]*searcher // by which of the strings they are for
}

// A searcher is built at its first use.
type searcher struct {
	once   sync.Once
	tiers  *search.Tiers
	owners []int32 // the string of each form
	sizes  []int32 // and its length
}

// run adds the matches of the pass, unless no rule that needs them can hold.
func (p *pass) run(e *evaluator, narrow bool) {
	isOpen := func(s schedule.Sought) bool { return e.isOpen(s.Rule) }
	if len(p.sought) == 0 || len(e.Data) == 0 || len(e.Data) >= minGated && !slices.ContainsFunc(p.sought, isOpen) {
		return
	}
	s, sought := &p.whole, p.sought
	if narrow && len(e.Data) >= minNarrowed {
		s, sought = p.narrow(isOpen)
	}
	s.once.Do(func() { s.build(e.engine.Plan, sought) })
	s.tiers.Occurrences(e.Data, 0, func(at, form int) bool {
		e.Add(int(s.owners[form]), at, int(s.sizes[form]), form)
		return true
	})
}

// narrow returns the search for the strings that pass a test, or if there are too many such searches, for all.
func (p *pass) narrow(wanted func(schedule.Sought) bool) (*searcher, []schedule.Sought) {
	var sought []schedule.Sought
	key := make([]byte, len(p.sought))
	for i, s := range p.sought {
		if wanted(s) {
			sought, key[i] = append(sought, s), 1
		}
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(sought) == len(p.sought) || p.narrowed[string(key)] == nil && len(p.narrowed) == maxNarrowed {
		return &p.whole, p.sought
	} else if p.narrowed == nil {
		p.narrowed = map[string]*searcher{}
	}
	if p.narrowed[string(key)] == nil {
		p.narrowed[string(key)] = new(searcher)
	}
	return p.narrowed[string(key)], sought
}

func (s *searcher) build(p *schedule.Plan, sought []schedule.Sought) {
	patterns, steps, owners := p.Patterns(sought)
	s.tiers, _ = search.NewTiers(patterns, plan.Options{SIMD: true, Steps: steps}) // only asking for a table can fail
	s.owners, s.sizes = owners, make([]int32, len(owners))
	for form := range s.sizes {
		s.sizes[form] = int32(s.tiers.Whole.Len(form))
	}
}
