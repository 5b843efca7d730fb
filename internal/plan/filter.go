package plan

import (
	"fmt"

	"github.com/kmpgen/kmpgen/internal/filter/bitap"
	"github.com/kmpgen/kmpgen/internal/ladder"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// A Kind is a kind of filter. A filter finds candidates: the places where a key may start.
// None misses one, so no choice of filters can change a result.
type Kind uint8

// The kinds. To add one, write its type in a file of package search, enter it here and in
// Kinds, rank it in this file, and run go generate.
const (
	ByAnchors Kind = iota
	ByRareByte
	ByWords
	ByGrams
	ByProbes
	ByIndex
	ByAutomaton
	ByFewKeys
	ByPairs
	ByBuckets
	BySamples
	ByShiftOr
	ByPrefixes
	ByNothing
)

// Kinds has the type of each kind in package search, and what to call it.
var Kinds = [...]struct {
	Type, Name string
	Derives    bool // it has tables that its method derive fills in
}{
	ByAnchors:   {"byAnchors", "the offsets of the signatures", false},
	ByRareByte:  {"byRareByte", "a rare byte", false},
	ByWords:     {"byWords", "64-bit words", false},
	ByGrams:     {"byGrams", "grams", false},
	ByProbes:    {"byProbes", "vector instructions", false},
	ByIndex:     {"byIndex", "bytes.Index", false},
	ByAutomaton: {"byAutomaton", "the automaton alone", false},
	ByFewKeys:   {"byFewKeys", "a table of the first bytes", false},
	ByPairs:     {"byPairs", "hashed bytes in AVX-512", false},
	ByBuckets:   {"byBuckets", "nibbles in vector instructions", false},
	BySamples:   {"bySamples", "samples", true},
	ByShiftOr:   {"byShiftOr", "shift-or", true},
	ByPrefixes:  {"byPrefixes", "hashed prefixes", true},
	ByNothing:   {"byNothing", "the automaton alone", false},
}

// A Filter is a kind, with the one number that sets it apart from others of its kind.
type Filter struct {
	Kind Kind
	Arg  int
}

// Filters are ranked, with the fastest on ordinary data first. A search goes on to the next
// when one has false hits less than its gap apart. The last has no gap, and never gives way.
type Filters struct {
	Ranks  []Filter
	Ranked bool // there are several
	Ladder ladder.Ladder

	Span  int `doc:"the length of the shortest key"`
	Depth int `doc:"the most bytes of a key that the filters look at"`

	// With Vector there are kernels in assembly. Those and some other filters are Queued: they
	// find many candidates at once.
	Vector, Queued bool

	// If there is only OneKey, a candidate's first Head bytes are compared with it, once the
	// CaseBits are set in them. A Brief input is searched by words or, if BriefByRare, for
	// the byte at BriefOffset.
	OneKey      bool
	Key         string `doc:"what the search looks for"`
	Head        int    `doc:"how many bytes of the key are compared directly"`
	CaseBits    string
	Brief       int `doc:"a shorter input is searched with no cursor to set up"`
	BriefByRare bool
	BriefOffset int `doc:"where the key has its rarest byte"`

	// A large set leaves a Short input to the automaton, unless it FiltersLines: it has the
	// kernel for AVX-512, and is not crowded with candidates.
	Short        int `doc:"a shorter input is not worth filtering"`
	FiltersLines bool

	Probes
	Grams
	FewKeys bitap.Filter
	Pairs
	Buckets
	Samples
	ShiftOr
	Prefixes
	Sieve
}

// chooseFilters is the one place where filters are picked and ranked. The keys are
// different, and the shortest comes first.
func (p *Plan) chooseFilters(keys []string, opts Options) {
	if p.Anchored || len(keys) == 0 {
		p.Span, p.Depth = 1, 1
		p.rank(ByAnchors, 0, 0)
		return
	}
	data := newModel(keys, p.Case, opts.Sample)
	p.Vector, p.Queued, p.Ranked, p.Span, p.Ladder.RetryEvery = opts.SIMD, opts.SIMD, true, len(keys[0]), stretch
	if len(keys) == 1 {
		p.chooseForKey(keys[0], data)
	} else {
		p.chooseForSet(keys, data)
	}
	switch {
	case !p.Chain:
		p.rank(ByNothing, 0, 0)
	case p.Case.Folds:
		p.rank(ByAutomaton, 0, 0)
	default:
		p.rank(ByIndex, 0, 0)
	}
}

// rank adds a filter after those chosen so far.
func (p *Plan) rank(kind Kind, arg, gap int) {
	p.Ranks, p.Ladder.FalseHitCosts = append(p.Ranks, Filter{kind, arg}), append(p.Ladder.FalseHitCosts, gap)
}

// rankRare adds the rare bytes of the keys, ahead of a filter that makes gap their worth.
func (p *Plan) rankRare(keys []string, data *model, gap int) {
	for _, at := range data.rareOffsets(keys, p.Span, gap) {
		p.rank(ByRareByte, at, gap)
	}
}

// rankProbes adds the kernel twice: with the first probe tested alone, and then not.
func (p *Plan) rankProbes() {
	p.rank(ByProbes, 1, loneProbeGap)
	p.rank(ByProbes, 0, probeGap)
}

func (p *Plan) chooseForKey(key string, data *model) {
	p.OneKey, p.Depth, p.Head, p.Ladder.Tolerance, p.Brief = true, len(key), min(len(key), maxHead), keyGrace, briefInput
	spelled, caseBits := []byte(key), make([]byte, len(key))
	for i, c := range spelled {
		caseBits[i] = p.Case.CaseBitsOf(c)
		spelled[i] |= caseBits[i]
	}
	if p.Key, p.CaseBits = string(spelled), string(caseBits); p.Vector {
		p.Ladder.RetryEvery = probeStretch
	}
	probes, passRates := data.probes(key)
	p.Probes = Probes{probes, max(enough(passRates, wordProbeRate), min(len(key), minWordProbes)), stages(passRates), data.probeParams(key, probes)}
	if rare := data.rareOffsets([]string{key}, p.Span, 0); len(rare) > 0 && data.freq[key[rare[0]]] < briefRarity {
		p.BriefByRare, p.BriefOffset = true, rare[0]
	}

	steady, stride := ByWords, wordStride
	if len(key) >= wordSize {
		p.Grams = data.grams(key)
		steady, stride, p.WordProbes = ByGrams, p.Stride, min(p.WordProbes, minWordProbes)
	}

	// Where it takes many probes to rule a place out, long strides are faster.
	gramsFirst := enough(passRates, stageRate) > manyProbes && stride >= minLongStride && periodBreak(key) == 0
	if p.Vector && !gramsFirst {
		p.rankProbes()
	}
	p.rankRare([]string{key}, data, rareGap*stride)
	p.rank(steady, 0, steadyGap)
	if p.Vector && gramsFirst {
		p.rankProbes()
	}
}

func (p *Plan) chooseForSet(keys []string, data *model) {
	p.Ladder.Tolerance, p.Depth = setGrace, wordSize
	falseHit := walkGap
	if len(keys) > buckets {
		p.Sieve, p.Queued, falseHit = newSieve(keys), true, sieveGap
		p.Depth = min(max(len(keys[len(keys)-1]), wordSize), sieveDepth)
	}
	p.Depth = max(p.Depth, p.Span)

	steady, stride, crowded := ByFewKeys, 1, false
	switch {
	case !p.Sieved:
		p.FewKeys = data.fewKeys(keys)
	case p.Span >= minSampledKey:
		p.Samples = newSamples(keys)
		steady, stride = BySamples, p.SampleStride
	default:
		p.ShiftOr = data.shiftOr(keys)
		steady, stride, p.Short = ByShiftOr, p.Step, shortSetInput/min(p.Step, 2)
		if crowded = data.matchRate(keys) > one/crowdedRarity; crowded {
			p.Short = shortCrowdedInput
		}
	}

	if p.Sieved && !p.Dense {
		if falseHit /= slowAutomaton; !crowded {
			p.WalkGap /= slowAutomaton
		}
	}

	byBuckets := p.Vector && len(keys) <= maxBucketKeys
	if byBuckets {
		p.rankRare(keys, data, rareGapOverBuckets)
	} else {
		p.rankRare(keys, data, rareGap*stride)
	}
	if p.Vector && p.Span > 1 && len(keys) <= maxPairKeys {
		if pairs := data.pairs(keys); pairs.cost() < one/int64(steadyLooks*stride) || byBuckets {
			p.Pairs, p.FiltersLines = pairs, !crowded
			p.rank(ByPairs, 0, max(falseHit, pairGap*stride))
		}
	}
	if byBuckets {
		p.Buckets = data.buckets(keys)
		p.rank(ByBuckets, 0, max(falseHit, bucketGap*stride))
	}
	if steady == ByShiftOr && p.Span <= 2 && !p.Case.Unicode && len(keys) >= minPrefixKeys {
		p.Prefixes = newPrefixes()
		p.rank(steady, 0, shiftOrGap)
		steady = ByPrefixes
	}
	p.rank(steady, 0, falseHit)
}

// Uses reports whether the plan has a filter of some kind.
func (p *Plan) Uses(kind Kind) bool {
	for _, f := range p.Ranks {
		if f.Kind == kind {
			return true
		}
	}
	return false
}

// Describe says in a few words what sets a filter apart from others of its kind, if anything.
func (p *Plan) Describe(f Filter) string {
	switch {
	case f.Kind == ByRareByte:
		return fmt.Sprint(quote.ASCII(p.Patterns[0].key()[f.Arg:f.Arg+1]), " at offset ", f.Arg)
	case f.Kind == ByProbes && f.Arg == 1:
		return "the rarest byte first, on its own"
	}
	return ""
}
