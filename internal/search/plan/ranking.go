package plan

import (
	"slices"

	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// A Kind is a kind of filter, in one role.
type Kind struct {
	Role Role
	Name string // starts its names in generated code
	Doc  string // what a matcher's doc comment calls it

	// One of these is a nil pointer of its type, which is thereby known to meet that contract.
	Finder  prefilter.Finder
	Batcher prefilter.Batcher

	offer func(*request)
}

// A Role is what a filter is used for.
type Role int

// The roles. One key in a short input gets a single filter, since a ladder takes time to set up.
const (
	OnLadder    Role = iota
	ShortVector      // for that, where there are vector instructions
	ShortPlain       // and where there are none
)

// A Rung is a filter that a matcher has. It is either a Finder or a Batcher.
type Rung struct {
	Finder  prefilter.Finder
	Batcher prefilter.Batcher
	Kind    *Kind
}

// Filters say how a search skips ahead to the places where a key may start.
type Filters struct {
	// The Rungs of the ladder are tried in order. After them comes the automaton alone, at the
	// rank ByAutomaton, unless the last of them never gives way.
	Rungs       []Rung
	Ladder      prefilter.Ladder
	ByAutomaton int
	Batchers    uint // has a bit for each rank that is a Batcher's
	Filtered    bool // there is a ladder at all

	// There may be only OneKey. If there are many, their candidates are Sieved.
	OneKey, Sieved bool
	Sieve          prefilter.Sieve
	WalkCost       int `doc:"what a candidate costs more if it passes the sieve, in bytes"`

	MinKeyLen int `doc:"the length of the shortest key"`
	Lookahead int `doc:"the most bytes of a key that the filters look at"`

	// With Vector there are kernels in assembly. Candidates are Queued if some filter is a Batcher.
	Vector, Queued bool

	Only verify.Key

	ShortVector, ShortPlain Rung `link:"-"`
	FiltersTiny             bool // the plain one pays even for fewer than 16 places
	MinLadderInput          int  `doc:"a shorter input is searched with one filter, and nothing to set up"`

	// A set BatchesLines if it has a kernel, and is not crowded with candidates.
	BatchesLines bool
	MinFiltered  int `doc:"so few bytes are left to the automaton, with no ladder to set up"`
}

// chooseFilters picks and ranks the filters. The keys are different, and the shortest comes first.
func (p *Plan) chooseFilters(keys []string, opts Options) {
	if p.Verify.Anchored || len(keys) == 0 {
		p.MinKeyLen, p.Lookahead = 1, 1
		return
	}
	r := &request{Plan: p, keys: keys, data: freq.New(keys, p.Case, opts.Sample)}
	p.Filtered, p.Vector, p.MinKeyLen, p.Ladder.RetryEvery = true, opts.SIMD, len(keys[0]), retryEvery
	p.MinFiltered = minFilteredFew
	if len(keys) == 1 {
		p.describeKey(keys[0])
		r.considerKey()
	} else {
		r.considerSet()
	}

	var costs []int
	for i := range slices.Backward(Kinds[:]) {
		kind := &Kinds[i]
		r.offers = offers{kind: kind}
		switch kind.offer(r); {
		case r.rungs == nil:
		case kind.Role == ShortVector:
			p.ShortVector = r.rungs[0]
		case kind.Role == ShortPlain:
			p.ShortPlain = r.rungs[0]
		default:
			p.Rungs, costs = append(r.rungs, p.Rungs...), append(r.costs, costs...)
		}
	}
	if costs[len(costs)-1] != 0 {
		costs = append(costs, 0)
	}
	for rank, rung := range p.Rungs {
		if rung.Batcher != nil {
			p.Batchers |= 1 << rank
		}
	}
	p.Ladder.FalseHitCosts, p.ByAutomaton, p.Queued = costs, len(p.Rungs), p.Batchers != 0
	p.BatchesLines = p.Vector && !p.OneKey && !r.crowded
}

// describeKey notes what a search needs to know of its only key.
func (p *Plan) describeKey(key string) {
	p.OneKey, p.Lookahead, p.Ladder.Tolerance, p.MinLadderInput = true, len(key), keyTolerance, minLadderInput
	if p.Only = verify.NewKey(key, p.Case); p.Vector {
		p.Ladder.RetryEvery = retryEveryByVector
	}
}

// considerSet decides on the sieve, and works out what a candidate costs.
func (r *request) considerSet() {
	r.Ladder.Tolerance, r.Lookahead, r.hitCost = setTolerance, max(freq.WordSize, r.MinKeyLen), walkCost
	if r.Sieved = len(r.keys) > maxFewKeys; !r.Sieved {
		return
	}
	r.Sieve, r.hitCost, r.WalkCost = prefilter.NewSieve(r.keys, r.Case.Bits), sieveCost, walkCost
	r.Lookahead = max(r.Lookahead, min(len(r.keys[len(r.keys)-1]), prefilter.SieveDepth))
	r.crowded = r.data.MatchRate(r.keys) > freq.One/crowdedRarity
	if !r.DFA.Dense {
		if r.hitCost /= slowAutomaton; !r.crowded {
			r.WalkCost /= slowAutomaton
		}
	}
}

// offers are the filters of one kind that suit the keys, each with the cost of a false hit.
type offers struct {
	kind  *Kind
	rungs []Rung
	costs []int
}

func (o *offers) finder(f prefilter.Finder, cost int) {
	o.rungs, o.costs = append(o.rungs, Rung{Finder: f, Kind: o.kind}), append(o.costs, cost)
}

func (o *offers) batcher(f prefilter.Batcher, cost int) {
	o.rungs, o.costs = append(o.rungs, Rung{Batcher: f, Kind: o.kind}), append(o.costs, cost)
}

// As returns the filter of a rung as a T, such as a [prefilter.Deriver], if it is one.
func As[T any](r Rung) (f T, ok bool) {
	if f, ok = r.Finder.(T); !ok {
		f, ok = r.Batcher.(T)
	}
	return f, ok
}
