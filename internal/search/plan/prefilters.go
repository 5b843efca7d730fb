package plan

import (
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/bitap"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/pairs"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/probes"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/qgram"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/rarebyte"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/samples"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/shiftor"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/split"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/stdindex"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/swar"
	"github.com/kmpgen/kmpgen/internal/search/prefilter/teddy"
)

// Kinds is the one table of prefilters. Within each role, the fastest on ordinary data comes first, and a matcher
// ranks those that suit its keys in this order. To add a prefilter, write its package, give it a row here, and run
// go generate.
var Kinds = [...]Kind{
	{Name: "loneProbe", Doc: vectorDoc, Batcher: (*probes.Lone)(nil), offer: (*request).loneProbeBeforeGrams},
	{Name: "probes", Doc: vectorDoc, Batcher: (*probes.Filter)(nil), offer: (*request).probesBeforeGrams},
	{Name: "rareByte", Doc: "a rare byte", Finder: (*rarebyte.Filter)(nil), offer: (*request).rareBytes},
	{Name: "swar", Doc: "64-bit words (SWAR)", Finder: (*swar.Filter)(nil), offer: (*request).words},
	{Name: "qgram", Doc: "q-grams", Finder: (*qgram.Filter)(nil), offer: (*request).qgrams},
	{Name: "loneProbe", Doc: vectorDoc, Batcher: (*probes.Lone)(nil), offer: (*request).loneProbeAfterGrams},
	{Name: "probes", Doc: vectorDoc, Batcher: (*probes.Filter)(nil), offer: (*request).probesAfterGrams},
	{Name: "stdIndex", Doc: "bytes.Index", Finder: (*stdindex.Filter)(nil), offer: (*request).stdIndex},

	{Name: "pairs", Doc: "hashed pairs in AVX-512", Batcher: (*pairs.Filter)(nil), offer: (*request).pairs},
	{Name: "wideTeddy", Doc: "Teddy in AVX-512", Batcher: (*teddy.Wide)(nil), offer: (*request).wideTeddy},
	{Name: "teddy", Doc: "Teddy", Batcher: (*teddy.Filter)(nil), offer: (*request).teddy},
	{Name: "bitap", Doc: "bitap", Finder: (*bitap.Filter)(nil), offer: (*request).bitap},
	{Name: "shiftOr", Doc: "shift-or", Batcher: (*shiftor.Filter)(nil), offer: (*request).shiftOr},
	{Name: "split", Doc: "groups by length", Batcher: (*split.Filter)(nil), offer: (*request).split},
	{Name: "samples", Doc: "a Bloom filter of samples", Batcher: (*samples.Filter)(nil), offer: (*request).samples},

	{Role: ShortVector, Name: "shortProbes", Finder: (*probes.Short)(nil), offer: (*request).shortProbes},
	{Role: ShortPlain, Name: "rareByte", Finder: (*rarebyte.Filter)(nil), offer: (*request).shortRareByte},
	{Role: ShortPlain, Name: "swar", Finder: (*swar.Filter)(nil), offer: (*request).shortWords},
}

const vectorDoc = "vector instructions"

// These are the costs of a false positive, in bytes (see [prefilter.Chain]). Too low a cost keeps a prefilter on
// crowded text, which the hostile groups of the benchmark show. Too high a cost gives a prefilter up on ordinary
// text, which the other groups show.
const (
	// A false positive of a rare byte costs as much as rareCost lookups of the next prefilter. If the next prefilter
	// is Teddy, it costs rareCostOverTeddy bytes.
	rareCost          = 32
	rareCostOverTeddy = 512

	// The first probe is not worth testing alone once it passes in about a third of the blocks, because no CPU
	// predicts that. The kernel hands on one such false positive in 32.
	loneProbeCost = 32 * 320

	probeCost = 8  // The probe kernel is at least ten times as fast as the next prefilter.
	plainCost = 32 // This is the cost for SWAR and for q-grams, compared with bytes.Index.
	teddyCost = 32 // This is multiplied by the stride of the next prefilter.
	pairsCost = 8  // So is this.
)

const (
	// Q-grams go before probes that are many, if their stride is at least minLongStride.
	minLongStride = 13

	// A short input is searched for the key's rarest byte, if that is rarer than shortRarity.
	shortRarity = freq.Certain / 100

	// A false candidate takes as long as looksPerCandidate looks of a prefilter in plain Go.
	looksPerCandidate = 7

	// Teddy in AVX-512 beats hashed pairs if at most one offset in wideTeddyRarity should pass it (small sets).
	wideTeddyRarity = 200

	// A set is split if that should take at most this share of the time. The estimates are rough.
	splitPercent = 70
)

// A request is a choice of prefilters that is under way. The kinds make their offers from the last to the first, so
// that each kind knows the prefilter that it has to beat.
type request struct {
	offers
	*Plan
	keys []string // The keys are distinct, and the shortest comes first.
	data *freq.Model

	stride            int // The prefilter in plain Go looks at one offset in every stride.
	falsePositiveCost int // This is what a false positive costs that prefilter, in bytes.
	hasWideTeddy      bool
	crowded           bool // The keys themselves are expected to be common.

	undivided  *shiftor.Filter // This is shift-or for all the keys, once that has been planned.
	teddyModel *teddy.Model    // This is set once Teddy has been offered.

	// The remaining fields are set only if there is one key.
	best       freq.Probes
	probes     *probes.Filter
	grams      *qgram.Filter
	gramsFirst bool
}

// considerKey works out what the prefilters for one key have in common.
func (r *request) considerKey() {
	key := r.keys[0]
	breakAt := periodBreak(key)
	r.best = r.data.Probes(key, breakAt)
	r.stride = swar.Stride
	if len(key) >= freq.WordSize {
		r.grams = qgram.New(r.data, key)
		r.stride = r.grams.Stride
	}
	if r.Vector {
		r.probes = probes.New(r.data, key, r.best)
		r.gramsFirst = probes.AreMany(r.best) && r.stride >= minLongStride && breakAt == 0
	}
}

func (r *request) loneProbeBeforeGrams() { r.loneProbe(!r.gramsFirst) }

func (r *request) loneProbeAfterGrams() { r.loneProbe(r.gramsFirst) }

func (r *request) probesBeforeGrams() { r.allProbes(!r.gramsFirst) }

func (r *request) probesAfterGrams() { r.allProbes(r.gramsFirst) }

func (r *request) loneProbe(here bool) {
	if here && r.probes != nil {
		r.batcher(&probes.Lone{Filter: r.probes}, loneProbeCost)
	}
}

func (r *request) allProbes(here bool) {
	if here && r.probes != nil {
		r.batcher(r.probes, probeCost)
	}
}

func (r *request) rareBytes() {
	cost := rareCost * r.stride
	if r.teddyModel != nil {
		cost = rareCostOverTeddy
	}
	for _, f := range rarebyte.New(r.data, r.keys, cost) {
		r.finder(f, cost)
	}
}

func (r *request) words() {
	if r.OneKey && r.grams == nil {
		r.finder(swar.New(r.data, r.keys[0], r.best), plainCost)
	}
}

func (r *request) qgrams() {
	if r.grams != nil {
		r.finder(r.grams, plainCost)
	}
}

func (r *request) stdIndex() {
	if r.Single && !r.Case.Folds {
		r.finder(&stdindex.Filter{Head: r.Only.Head}, 0)
	}
}

// pairs offers hashed pairs where they should win on Intel's CPUs too, on which a lookup takes two shuffles. By
// llvm-mca, the largest shape takes 45 cycles there for 64 bytes, which is as long as a shift-or that looks at every
// fourth offset.
func (r *request) pairs() {
	// Outside ASCII, the six bytes that are hashed hold too few letters.
	isNotASCII := func(key string) bool { return key[0] >= 0xC0 && utf8.ValidString(key) }
	if !r.Vector || r.OneKey || r.hasWideTeddy || r.MinKeyLen == 1 || len(r.keys) > pairs.MaxKeys ||
		isNotASCII(r.keys[len(r.keys)/2]) {
		return
	}
	f := pairs.New(r.data, r.keys)
	isCheaper := f.Cost() < freq.One/int64(looksPerCandidate*r.stride) && (r.stride < 4 || f.Groups() == 1)
	if r.teddyModel != nil || isCheaper {
		r.batcher(f, max(r.falsePositiveCost, pairsCost*r.stride))
	}
}

// wideTeddy offers Teddy in AVX-512 if that should pass few offsets. Each of its lookups is one shuffle on any CPU.
func (r *request) wideTeddy() {
	if r.teddyModel == nil {
		return
	}
	f, rate := teddy.NewWide(r.teddyModel)
	r.hasWideTeddy = rate < freq.One/wideTeddyRarity
	if r.hasWideTeddy {
		r.batcher(f, max(r.falsePositiveCost, teddyCost*r.stride))
	}
}

func (r *request) teddy() {
	if r.Vector && !r.OneKey && len(r.keys) <= teddy.MaxKeys {
		r.teddyModel = teddy.NewModel(r.data, r.keys)
		r.batcher(teddy.New(r.teddyModel), max(r.falsePositiveCost, teddyCost*r.stride))
	}
}

func (r *request) bitap() {
	if !r.OneKey && len(r.keys) <= bitap.MaxKeys {
		r.stride = 1
		r.finder(bitap.New(r.data, r.keys), r.falsePositiveCost)
	}
}

func (r *request) samples() {
	if r.Sieved && r.MinKeyLen >= samples.MinKeyLen {
		f := samples.New(r.data, r.keys)
		r.stride = f.Stride
		r.batcher(f, r.falsePositiveCost)
	}
}

// split offers the keys in groups by length, if that should cost much less than shift-or for them all.
func (r *request) split() {
	if !r.needsGrams() {
		return
	}
	r.undivided = shiftor.New(r.data, r.keys, r.Vector)
	if r.undivided.Step > 1 {
		return // No key is short, and a longer step saves more than the groups would (huge sets).
	}
	if f := split.New(r.data, r.keys, r.Vector, r.undivided.Cost()*splitPercent/100); f != nil {
		r.offerGrams(f, f.Medium.Step)
		if !r.DFA.Dense {
			// The short keys may be common, but walks for those stay near the start of the automaton, and in the cache.
			r.WalkCost = walkCost / slowAutomaton
			r.Chain.Tolerance = largeSetTolerance
		}
	}
}

func (r *request) shiftOr() {
	if !r.needsGrams() {
		return
	}
	if r.undivided == nil {
		r.undivided = shiftor.New(r.data, r.keys, r.Vector)
	}
	r.offerGrams(r.undivided, r.undivided.Step)
}

// needsGrams reports whether the keys are many, and have no prefilter yet.
func (r *request) needsGrams() bool { return r.Sieved && len(r.Prefilters) == 0 }

// offerGrams offers a prefilter that looks up a gram at one offset in every step.
func (r *request) offerGrams(f prefilter.Batcher, step int) {
	r.stride = step
	r.MinFiltered = minFilteredSet / min(step, 2)
	if r.crowded {
		r.MinFiltered = minFilteredCrowd
	}
	r.batcher(f, r.falsePositiveCost)
}

func (r *request) shortProbes() {
	if r.Direct && r.probes != nil {
		r.finder(&probes.Short{Filter: r.probes}, 0)
	}
}

func (r *request) shortRareByte() {
	if !r.Direct {
		return
	}
	if all := rarebyte.New(r.data, r.keys, 0); len(all) > 0 && all[0].Rate(r.data) < shortRarity {
		r.FiltersTiny = true
		r.finder(all[0], 0)
	}
}

func (r *request) shortWords() {
	if r.Direct {
		r.finder(swar.New(r.data, r.keys[0], r.best), 0)
	}
}
