package freq

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
)

const (
	// maxProbes is the most for a long key. It is enough for two letters, where one offset in 256
	// passes. A key of up to maxWholeKey bytes is probed whole, as bytes.Index is at its fastest on those.
	maxProbes   = 8
	maxWholeKey = 11

	// maxOffsets is how many are weighed for each probe. It bounds the time to plan.
	maxOffsets = 256
)

// Probes are the bytes of a key that tell it best from other data, best first.
type Probes struct {
	Offsets   []int
	PassRates []int // how often an offset passes each probe and all before it, out of Certain
}

// Enough returns how many probes it takes until fewer offsets than rate pass.
func (p Probes) Enough(rate int) int {
	n := 1
	for n < len(p.PassRates) && p.PassRates[n-1] >= rate {
		n++
	}
	return n
}

// Probes chooses the probes of a key. If the key starts with a long repetition, breakAt is the offset where the
// repetition ends, and otherwise 0. An input that goes on repeating differs from the key only at that offset.
func (m *Model) Probes(key string, breakAt int) Probes {
	var p Probes
	offsets := m.rarestOffsets(key)

	// These offsets of the sample pass the probes that have been chosen so far.
	var passing []int32
	for at := range len(m.Sample) - len(key) + 1 {
		passing = append(passing, int32(at))
	}

	rate := int64(Certain)
	for (len(p.Offsets) < maxProbes || len(key) <= maxWholeKey) && len(offsets) > 0 {
		at := m.bestProbe(key, offsets, p.Offsets, passing)
		hasFirstByte := slices.ContainsFunc(p.Offsets, func(at int) bool { return key[at] == key[0] })
		if len(p.Offsets) == 2 && m.Sample == "" && !hasFirstByte {
			at = 0 // No data then suits bytes.Index, which looks for the first byte, and not the probes.
		} else if len(p.Offsets) == 3 && breakAt > 0 && !slices.Contains(p.Offsets, breakAt) {
			at = breakAt
		}
		offsets = slices.DeleteFunc(offsets, func(other int) bool { return other == at })
		passing = slices.DeleteFunc(passing, func(start int32) bool { return m.Sample[int(start)+at] != key[at] })
		if m.Sample != "" {
			rate = int64(len(passing)) * Certain / int64(len(m.Sample))
		} else {
			chance := min(m.passChance(key, at, p.Offsets), max(Certain/4, m.Freq[key[at]]))
			rate = rate * int64(chance) / Certain
		}
		p.Offsets = append(p.Offsets, at)
		p.PassRates = append(p.PassRates, int(rate))
	}
	return p
}

// bestProbe returns the offset whose probe passes least where the chosen probes pass. The sample decides, and the
// model breaks ties.
func (m *Model) bestProbe(key string, offsets, chosen []int, passing []int32) int {
	if len(chosen) == 0 {
		passing = nil // For the first probe, the frequencies say the same as the sample.
	}
	var best, bestPasses, bestChance int
	for i, at := range offsets {
		passes := 0
		for _, start := range passing {
			if m.Sample[int(start)+at] == key[at] {
				passes++
			}
		}
		chance := m.passChance(key, at, chosen)
		if i == 0 || cmp.Or(passes-bestPasses, chance-bestChance) < 0 {
			best = at
			bestPasses, bestChance = passes, chance
		}
	}
	return best
}

// rarestOffsets returns the offsets of key that are worth weighing: the first
// few of each byte value, rarest first.
func (m *Model) rarestOffsets(key string) []int {
	var offsets []int
	var count [256]int
	for at := range len(key) {
		count[key[at]]++
		if count[key[at]] <= maxProbes {
			offsets = append(offsets, at)
		}
	}
	sort.SliceStable(offsets, func(i, j int) bool { return m.Freq[key[offsets[i]]] < m.Freq[key[offsets[j]]] })
	return offsets[:min(len(offsets), maxOffsets)]
}

// passChance estimates how often key[at] matches where the chosen probes do. Bytes come in runs and in syllables, so
// a byte next to a chosen one, or equal to it, rules out less.
func (m *Model) passChance(key string, at int, chosen []int) int {
	passChance := m.Freq[key[at]]
	for _, other := range chosen {
		if key[other] == key[at] || other == at-1 || other == at+1 {
			passChance += m.Freq[key[at]]
		}
	}
	return passChance
}

// Describe says which byte a key has at an offset, for a comment.
func Describe(key string, at int) string { return fmt.Sprintf("%+q at offset %d", key[at:at+1], at) }
