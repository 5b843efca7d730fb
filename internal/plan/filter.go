package plan

import "slices"

// Filters find candidates: the places where a key may start. None of them misses one,
// so no choice made here can change a result.
//
// They are ranked, with the fastest on ordinary data first. A search goes on to the
// next rank when one offers candidates less than its gap apart. The last has no gap:
// it is bytes.Index for a Chain that keeps its case, and otherwise the automaton.
type Filters struct {
	Gaps  []int32
	Grace int // the false hits that a filter may have to begin with

	// A search starts again at the first rank after every Stretch of places. That also
	// bounds each call into assembly, which Go cannot preempt.
	Stretch int

	// Span is how many bytes the filters need from a candidate's start.
	Span int

	// If there is only OneKey, a candidate's first Head bytes are compared with it.
	OneKey bool
	Key    string
	Head   int

	// The ranks below Steady, but for a vector kernel's, look for the RareBytes, which
	// every key has at the RareOffsets.
	HasRare     bool
	RareBytes   string
	RareOffsets []int32

	// The filter of rank Steady does not count on any byte being rare. It is ShiftOr for
	// a set. For one key it is Grams, or for a short one it tests the first WordProbes of
	// the Probes ByWords.
	Steady     int
	ByWords    bool
	WordProbes int
	Grams
	ShiftOr

	// A set leaves an input of fewer than Short bytes to the automaton.
	Short int

	// With Vector, ShiftOr runs in assembly. There may also be a kernel of rank
	// VectorRank: one that tests the Probes of the only key in Stages, or one that looks
	// up the Buckets of a small set.
	Vector, ByProbes, ByBuckets bool
	VectorRank                  int
	Probes                      []int
	Stages                      [][]int
	ProbeParams                 []uint32
	Buckets                     []byte
}

// chooseFilters is the one place where filters are picked and ranked. The keys are
// different, and the shortest comes first.
func (p *Plan) chooseFilters(keys []string, opts Options) {
	if p.Anchored {
		p.Span = 1 // the anchors are the candidates
		return
	}
	data := newModel(keys, p.Fold, opts.Sample)
	if p.Vector = opts.SIMD; len(keys) == 1 {
		p.chooseForKey(keys[0], data)
	} else {
		p.chooseForSet(keys, data)
	}
	p.rank(0)
}

// rank adds a filter after those chosen so far, and returns its rank.
func (p *Plan) rank(gap int) int {
	p.Gaps = append(p.Gaps, int32(gap))
	return len(p.Gaps) - 1
}

// rankRare adds the rare bytes of the keys, ahead of a filter that makes gap their worth.
func (p *Plan) rankRare(keys []string, data *model, gap int) {
	for _, at := range data.rareOffsets(keys, p.Span, gap) {
		for rank := p.rank(gap); len(p.RareOffsets) <= rank; { // a kernel's entry is not read
			p.HasRare, p.RareBytes, p.RareOffsets = true, p.RareBytes+keys[0][at:at+1], append(p.RareOffsets, int32(at))
		}
	}
}

// rankProbes adds the kernel twice: with the first probe tested alone, and then not.
func (p *Plan) rankProbes() {
	p.VectorRank = p.rank(loneProbeGap)
	p.rank(probeGap)
}

func (p *Plan) chooseForKey(key string, data *model) {
	p.OneKey, p.Key, p.Span, p.Head = true, key, len(key), min(len(key), maxHead)
	if p.Grace, p.Stretch = keyGrace, stretch; p.Vector {
		p.Stretch = probeStretch
	}
	probes, passRates := data.probes(key)
	p.Probes, p.Stages, p.ProbeParams, p.ByProbes = probes, stages(passRates), probeParams(key, probes, p.Fold), p.Vector

	stride := wordStride
	if p.ByWords = len(key) < wordSize; p.ByWords {
		p.WordProbes = max(enough(passRates, wordProbeRate), min(len(key), minWordProbes))
	} else {
		p.Grams = data.grams(key)
		stride = p.Stride
	}

	// Where it takes many probes to rule a place out, long strides are faster.
	gramsFirst := enough(passRates, stageRate) > manyProbes && stride >= minLongStride && periodBreak(key) == 0
	if p.Vector && !gramsFirst {
		p.rankProbes()
	}
	p.rankRare([]string{key}, data, rareGap*stride)
	p.Steady = p.rank(steadyGap)
	if p.Vector && gramsFirst {
		p.rankProbes()
	}
}

func (p *Plan) chooseForSet(keys []string, data *model) {
	p.Grace, p.Stretch = setGrace, stretch
	p.Span, p.ShiftOr, p.Lazy = setSpan, data.shiftOr(keys), true
	if p.ByBuckets = p.Vector && len(keys) <= maxBucketKeys; p.ByBuckets {
		p.rankRare(keys, data, rareGapOverBuckets)
		p.VectorRank, p.Buckets = p.rank(bucketGap*p.Step), data.bucketParams(keys, data.columns(keys))
	} else {
		p.rankRare(keys, data, rareGap*p.Step)
	}
	p.Steady = p.rank(shiftOrGap)
	if p.Short = shortSetInput/p.Step + p.Span; p.crowded {
		p.Short = shortCrowdedInput + p.Span
	}
}

// RankNames says what the filter of each rank is, in a few words.
func (p *Plan) RankNames() []string {
	names := slices.Repeat([]string{"a rare byte"}, len(p.Gaps))
	switch {
	case p.Anchored:
		return []string{"the offsets of the signatures"}
	case p.ByWords:
		names[p.Steady] = "64-bit words"
	case p.OneKey:
		names[p.Steady] = "grams"
	default:
		names[p.Steady] = "shift-or"
	}
	if p.ByProbes || p.ByBuckets {
		names[p.VectorRank] = "vector instructions"
	}
	if p.ByProbes {
		names[p.VectorRank+1] = names[p.VectorRank]
	}
	if names[len(names)-1] = "the automaton alone"; p.Chain && !p.Fold {
		names[len(names)-1] = "bytes.Index"
	}
	return names
}

// HeadCaseBits returns, for each byte of the key's head, the bits to set in the
// input before comparing the two.
func (p *Plan) HeadCaseBits() string {
	bits := make([]byte, p.Head)
	for i := range bits {
		bits[i] = foldBit(p.Key[i], p.Fold)
	}
	return string(bits)
}
