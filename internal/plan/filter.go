package plan

import "slices"

// A Filter finds candidates: the places where a key may start. It never misses
// one, so no choice made here can change a result.
//
// With a vector kernel, the kernel does the work. Otherwise the filter hunts for
// a lead byte for as long as that byte proves rare, and when it does not, sweeps
// the input at a steady rate. What any of them finds is then confirmed.
type Filter struct {
	// Span is how many bytes the filter needs from a candidate's start.
	Span int

	// If there is only one key, confirming compares its first Head bytes, and is
	// Exact if that is all of them. Otherwise it looks up Starts.
	OneKey, Exact bool
	Key           string
	Head          int
	Starts        Hashes

	// Every key has LeadBytes[i] at LeadOffsets[i]. The rarest comes first. A hit
	// costs as much as sweeping LeadCost bytes.
	HasLeads    bool
	LeadBytes   string
	LeadOffsets []int32
	LeadCost    int

	// A short key is swept for ByWords, at 16 places a step. Otherwise the
	// sweep looks at every Stride-th gram of the input: Grams has those at the
	// first Stride offsets of each key, so a match cannot fall between two looks.
	ByWords bool
	Grams   Hashes
	Stride  int

	// A sweep by words Defers to bytes.Index where that compares in assembly.
	Defers bool

	// In a Split set a few short keys have grams of their own size, and the rest
	// have longer ones.
	Split bool

	// A Plain key needs no folding, so a sweep can leave dense input to
	// bytes.Index. It does once it stops more often than every StopCost bytes.
	Plain    bool
	StopCost int

	// The vector kernel, if there is one, tests Probes of the only key, or else
	// looks up a few columns in the buckets of a small set. Params is its argument.
	Vector bool
	Probes []int
	Stages [][]int
	Params string

	// A kernel Yields to the sweep on input where that is faster. The buckets do
	// when what they pass has cost more than CrowdLimit, and the probes when the
	// bytes that the FirstProbe accepts are common.
	Yields     bool
	CrowdLimit int
	FirstProbe string
}

// chooseFilter is the one place where a strategy is picked. The keys are
// different, and the shortest comes first.
func (p *Plan) chooseFilter(keys []string, opts Options) {
	data := newModel(keys, p.Fold, opts.Sample)
	window, long := len(keys[0]), 0

	if p.OneKey = len(keys) == 1; p.OneKey {
		p.Key, p.Span, p.Head = keys[0], window, min(window, maxHead)
		p.Exact = p.Head == window
	} else {
		p.Span = wordSize
		window = min(window, wordSize)
		long = data.splitSize(keys)
		p.Split, p.Starts = long > 0, newHashes(keys, window, long, 1, p.Fold, startSeed, true)
	}

	if p.ByWords = p.OneKey && window <= maxWordKey; p.ByWords {
		p.LeadCost, p.Defers = hitCost*wordStride, !p.Fold && window > 1
	} else {
		size := window
		if !p.Split {
			size = data.gramSize(keys, window)
		}
		p.Stride = min(window-size+1, maxStride)
		p.Grams = newHashes(keys, size, long, p.Stride, p.Fold, gramSeed, false)
		p.LeadCost = hitCost * p.Stride
		p.Plain, p.StopCost = p.OneKey && !p.Fold, stopCost+p.Stride
	}

	// The hunt for a short key's first byte also tells when to defer to bytes.Index.
	for _, at := range data.leads(keys, window, p.LeadCost, p.ByWords) {
		p.LeadBytes, p.LeadOffsets = p.LeadBytes+keys[0][at:at+1], append(p.LeadOffsets, int32(at))
		p.HasLeads = true
	}

	switch {
	case !opts.SIMD:
	case p.OneKey:
		probes, passRates := data.probes(p.Key)
		p.Vector, p.Probes, p.Stages, p.Params = true, probes, stagesFor(passRates), probeParams(p.Key, probes, p.Fold)

		// Input that repeats the start of a periodic key would stop a sweep at every
		// look, and a direct sweep of DNA is up to twice as slow as the kernel.
		if p.Yields = !opts.Direct && p.Stride >= minSweepStride && periodBreak(p.Key) == 0; p.Yields {
			c := p.Key[probes[0]]
			p.FirstProbe = string(slices.Compact([]byte{c, c ^ foldBit(c, p.Fold)}))
		}
	case len(keys) <= maxBucketKeys:
		p.Vector, p.Yields, p.Params = true, true, data.bucketParams(keys, data.columns(keys))
		if p.CrowdLimit = kernelCredit * p.LeadCost; opts.Direct {
			p.CrowdLimit = directKernelCredit * p.LeadCost
		}
	}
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
