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
	Name string // The names of the prefilter's declarations in generated code start with this.
	Doc  string // The comments of a generated matcher call the prefilter this.

	// One of these two fields is a nil pointer of the prefilter's type.
	Finder  prefilter.Finder
	Batcher prefilter.Batcher

	// offer adds the prefilters of this kind that suit the keys, if any do.
	offer func(*request)
}

// A Role is what a prefilter is used for.
type Role int

// A search for one key in a short input uses a single prefilter, because a chain takes time to set up.
const (
	InChain     Role = iota // The prefilter is part of the chain.
	ShortVector             // The prefilter searches a short input with vector instructions.
	ShortPlain              // The prefilter searches a short input in plain Go.
)

// A Prefilter is one that a matcher has. It is either a Finder or a Batcher.
type Prefilter struct {
	Finder  prefilter.Finder
	Batcher prefilter.Batcher
	Kind    *Kind
}

// Prefiltering says how a search skips ahead to the offsets where a key may start.
type Prefiltering struct {
	// The Prefilters of the chain are tried in order. The automaton alone comes after them, at the rank ByAutomaton,
	// unless the last prefilter never falls back.
	Prefilters  []Prefilter
	Chain       prefilter.Chain
	ByAutomaton int
	Batchers    uint // Each rank that has a Batcher has a bit here.
	Filtered    bool // There is a chain. Anchored signatures need none.

	// OneKey says that all patterns have the same key. Sieved says that the keys are many, and candidates go
	// through the sieve.
	OneKey, Sieved bool
	Sieve          prefilter.Sieve
	WalkCost       int `doc:"the further cost of a candidate that passes the sieve, in bytes"`

	MinKeyLen int `doc:"the length of the shortest key"`
	Lookahead int `doc:"the most bytes of a key that the prefilters look at"`

	// Vector says that there are kernels in assembly. Queued says that some prefilter is a Batcher.
	Vector, Queued bool

	// Only is set if there is one key.
	Only verify.Key

	ShortVector, ShortPlain Prefilter `link:"-"`
	HasShortVector          bool
	FiltersTiny             bool // ShortPlain pays even for fewer than 16 offsets.
	MinChainInput           int  `doc:"the shortest input for which the chain of prefilters is set up"`

	// BatchesLines says that one call of a kernel rules most lines out. That needs a set whose keys are not common.
	BatchesLines bool
	MinFiltered  int `doc:"the shortest input that is not left to the automaton alone"`
}

// choosePrefilters picks and ranks the prefilters. The keys are distinct, and the shortest comes first.
func (p *Plan) choosePrefilters(keys []string, opts Options) {
	if p.Verify.Anchored || len(keys) == 0 || opts.AtStart && !p.Single {
		p.MinKeyLen = 1
		p.Lookahead = 1
		return
	}
	p.Filtered = true
	p.Vector = opts.SIMD
	p.MinKeyLen = len(keys[0])
	p.Chain.RetryEvery = retryEvery
	p.MinFiltered = minFilteredFew
	r := &request{Plan: p, keys: keys, stride: 1, data: freq.New(keys, p.Case, opts.Sample)}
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
		if kind.Name != opts.Without {
			kind.offer(r)
		}
		switch {
		case r.prefilters == nil:
		case kind.Role == ShortVector:
			p.ShortVector = r.prefilters[0]
			p.HasShortVector = true
		case kind.Role == ShortPlain:
			p.ShortPlain = r.prefilters[0]
		default:
			p.Prefilters = append(r.prefilters, p.Prefilters...)
			costs = append(r.costs, costs...)
		}
	}
	if costs == nil || costs[len(costs)-1] != 0 {
		costs = append(costs, 0) // The automaton alone has the last rank.
	}
	for rank, f := range p.Prefilters {
		if f.Batcher != nil {
			p.Batchers |= 1 << rank
		}
	}
	p.Chain.FalsePositiveCosts = costs
	p.ByAutomaton = len(p.Prefilters)
	p.Queued = p.Batchers != 0
	p.BatchesLines = p.Vector && !p.OneKey && !r.crowded
}

// describeKey notes what a search needs to know of its only key.
func (p *Plan) describeKey(key string) {
	p.OneKey = true
	p.Only = verify.NewKey(key, p.Case)
	p.Lookahead = len(key)
	p.MinChainInput = minChainInput
	p.Chain.Tolerance = keyTolerance
	if p.Vector {
		p.Chain.RetryEvery = retryEveryByVector
	}
}

// considerSet decides on the sieve, and works out what a candidate costs.
func (r *request) considerSet() {
	r.Verify.AddHeads()
	r.Chain.Tolerance = setTolerance
	r.Lookahead = max(freq.WordSize, r.MinKeyLen)
	r.falsePositiveCost = walkCost
	r.Sieved = len(r.keys) > maxFewKeys
	if !r.Sieved {
		return
	}
	r.Sieve = prefilter.NewSieve(r.keys, r.Case.Bits)
	r.falsePositiveCost = sieveCost
	r.WalkCost = walkCost
	r.Lookahead = max(r.Lookahead, min(len(r.keys[len(r.keys)-1]), prefilter.SieveDepth))
	r.crowded = r.data.MatchRate(r.keys) > freq.One/crowdedRarity
	if !r.DFA.Dense {
		r.falsePositiveCost /= slowAutomaton
		if !r.crowded {
			r.WalkCost /= slowAutomaton
			r.Chain.Tolerance = largeSetTolerance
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
	o.prefilters = append(o.prefilters, Prefilter{Finder: f, Kind: o.kind})
	o.costs = append(o.costs, cost)
}

func (o *offers) batcher(f prefilter.Batcher, cost int) {
	o.prefilters = append(o.prefilters, Prefilter{Batcher: f, Kind: o.kind})
	o.costs = append(o.costs, cost)
}

// As returns a prefilter as a T, such as a [prefilter.Deriver], if the prefilter is one.
func As[T any](r Prefilter) (f T, ok bool) {
	if f, ok = r.Finder.(T); !ok {
		f, ok = r.Batcher.(T)
	}
	return f, ok
}
