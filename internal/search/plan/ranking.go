package plan

import (
	"slices"

	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// A Kind is a kind of prefilter, in one role.
type Kind struct {
	Role Role
	Name string // starts its names in generated code
	Doc  string // what a matcher's doc comment calls it

	// One of these is a nil pointer of its type, which is thereby known to meet that contract.
	Finder  prefilter.Finder
	Batcher prefilter.Batcher

	offer func(*request)
}

// A Role is what a prefilter is used for.
type Role int

// The roles. One key in a short input gets a single prefilter, since a chain takes time to set up.
const (
	InChain     Role = iota
	ShortVector      // for that, where there are vector instructions
	ShortPlain       // and where there are none
)

// A Prefilter is a prefilter that a matcher has. It is either a Finder or a Batcher.
type Prefilter struct {
	Finder  prefilter.Finder
	Batcher prefilter.Batcher
	Kind    *Kind
}

// Filters say how a search skips ahead to the offsets where a key may start.
type Prefiltering struct {
	// The Prefilters of the chain are tried in order. After them comes the automaton alone, at the
	// rank ByAutomaton, unless the last of them never falls back.
	Prefilters  []Prefilter
	Chain       prefilter.Chain
	ByAutomaton int
	Batchers    uint // has a bit for each rank that is a Batcher's
	Filtered    bool // there is a chain at all

	// There may be only OneKey. If there are many, their candidates are Sieved.
	OneKey, Sieved bool
	Sieve          prefilter.Sieve
	WalkCost       int `doc:"what a candidate costs more if it passes the sieve, in bytes"`

	MinKeyLen int `doc:"the length of the shortest key"`
	Lookahead int `doc:"the most bytes of a key that the prefilters look at"`

	// With Vector there are kernels in assembly. Candidates are Queued if some prefilter is a Batcher.
	Vector, Queued bool

	Only verify.Key

	ShortVector, ShortPlain Prefilter `link:"-"`
	FiltersTiny             bool      // the plain one pays even for fewer than 16 offsets
	MinChainInput           int       `doc:"a shorter input is searched with one prefilter, and nothing to set up"`

	// A set BatchesLines if it has a kernel, and is not crowded with candidates.
	BatchesLines bool
	MinFiltered  int `doc:"so few bytes are left to the automaton, with no chain to set up"`
}

// choosePrefilters picks and ranks the prefilters. The keys are different, and the shortest comes first.
func (p *Plan) choosePrefilters(keys []string, opts Options) {
	if p.Verify.Anchored || len(keys) == 0 {
		p.MinKeyLen, p.Lookahead = 1, 1
		return
	}
	r := &request{Plan: p, keys: keys, data: freq.New(keys, p.Case, opts.Sample)}
	p.Filtered, p.Vector, p.MinKeyLen, p.Chain.RetryEvery = true, opts.SIMD, len(keys[0]), retryEvery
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
		case r.prefilters == nil:
		case kind.Role == ShortVector:
			p.ShortVector = r.prefilters[0]
		case kind.Role == ShortPlain:
			p.ShortPlain = r.prefilters[0]
		default:
			p.Prefilters, costs = append(r.prefilters, p.Prefilters...), append(r.costs, costs...)
		}
	}
	if costs[len(costs)-1] != 0 {
		costs = append(costs, 0)
	}
	for rank, f := range p.Prefilters {
		if f.Batcher != nil {
			p.Batchers |= 1 << rank
		}
	}
	p.Chain.FalsePositiveCosts, p.ByAutomaton, p.Queued = costs, len(p.Prefilters), p.Batchers != 0
	p.BatchesLines = p.Vector && !p.OneKey && !r.crowded
}

// describeKey notes what a search needs to know of its only key.
func (p *Plan) describeKey(key string) {
	p.OneKey, p.Lookahead, p.Chain.Tolerance, p.MinChainInput = true, len(key), keyTolerance, minChainInput
	if p.Only = verify.NewKey(key, p.Case); p.Vector {
		p.Chain.RetryEvery = retryEveryByVector
	}
}

// considerSet decides on the sieve, and works out what a candidate costs.
func (r *request) considerSet() {
	r.Chain.Tolerance, r.Lookahead, r.falsePositiveCost = setTolerance, max(freq.WordSize, r.MinKeyLen), walkCost
	if r.Sieved = len(r.keys) > maxFewKeys; !r.Sieved {
		return
	}
	r.Sieve, r.falsePositiveCost, r.WalkCost = prefilter.NewSieve(r.keys, r.Case.Bits), sieveCost, walkCost
	r.Lookahead = max(r.Lookahead, min(len(r.keys[len(r.keys)-1]), prefilter.SieveDepth))
	r.crowded = r.data.MatchRate(r.keys) > freq.One/crowdedRarity
	if !r.DFA.Dense {
		if r.falsePositiveCost /= slowAutomaton; !r.crowded {
			r.WalkCost /= slowAutomaton
		}
	}
}

// offers are the prefilters of one kind that suit the keys, each with the cost of a false positive.
type offers struct {
	kind       *Kind
	prefilters []Prefilter
	costs      []int
}

func (o *offers) finder(f prefilter.Finder, cost int) {
	o.prefilters, o.costs = append(o.prefilters, Prefilter{Finder: f, Kind: o.kind}), append(o.costs, cost)
}

func (o *offers) batcher(f prefilter.Batcher, cost int) {
	o.prefilters, o.costs = append(o.prefilters, Prefilter{Batcher: f, Kind: o.kind}), append(o.costs, cost)
}

// As returns the prefilter of a f as a T, such as a [prefilter.Deriver], if it is one.
func As[T any](r Prefilter) (f T, ok bool) {
	if f, ok = r.Finder.(T); !ok {
		f, ok = r.Batcher.(T)
	}
	return f, ok
}
