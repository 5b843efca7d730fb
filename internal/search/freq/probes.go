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

// Probes chooses those of a key. If the key starts with a long repetition, flaw is where that
// ends, and otherwise 0. Input that goes on repeating differs from the key only there.
func (m *Model) Probes(key string, flaw int) Probes {
	var chosen, passRates []int
	offsets := m.rarestOffsets(key)

	// The offsets in the sample that pass the probes chosen so far.
	var passing []int32
	for at := range len(m.Sample) - len(key) + 1 {
		passing = append(passing, int32(at))
	}

	rate := int64(Certain)
	for (len(chosen) < maxProbes || len(key) <= maxWholeKey) && len(offsets) > 0 {
		passes, passChance := make([]int, len(offsets)), make([]int, len(offsets))
		best := 0
		for i, at := range offsets {
			if len(chosen) > 0 { // for the first, the frequency says the same
				for _, offset := range passing {
					if m.Sample[int(offset)+at] == key[at] {
						passes[i]++
					}
				}
			}
			passChance[i] = m.passChance(key, at, chosen)
			if cmp.Or(passes[i]-passes[best], passChance[i]-passChance[best]) < 0 {
				best = i
			}
		}
		at := offsets[best]
		if len(chosen) == 2 && m.Sample == "" && !slices.ContainsFunc(chosen, func(at int) bool { return key[at] == key[0] }) {
			at = 0 // bytes.Index looks for this byte, so no data can then suit it and not us
		} else if len(chosen) == 3 && flaw > 0 && !slices.Contains(chosen, flaw) {
			at = flaw
		}
		chosen, offsets = append(chosen, at), slices.DeleteFunc(offsets, func(other int) bool { return other == at })
		passing = slices.DeleteFunc(passing, func(offset int32) bool { return m.Sample[int(offset)+at] != key[at] })
		if m.Sample != "" {
			rate = int64(len(passing)) * Certain / int64(len(m.Sample))
		} else {
			rate = rate * int64(min(m.passChance(key, at, chosen[:len(chosen)-1]), max(Certain/4, m.Freq[key[at]]))) / Certain
		}
		passRates = append(passRates, int(rate))
	}
	return Probes{chosen, passRates}
}

// rarestOffsets returns the offsets of key that are worth weighing: the first
// few of each byte value, rarest first.
func (m *Model) rarestOffsets(key string) []int {
	var offsets []int
	var count [256]int
	for at := range len(key) {
		if count[key[at]]++; count[key[at]] <= maxProbes {
			offsets = append(offsets, at)
		}
	}
	sort.SliceStable(offsets, func(i, j int) bool { return m.Freq[key[offsets[i]]] < m.Freq[key[offsets[j]]] })
	return offsets[:min(len(offsets), maxOffsets)]
}

// passChance estimates how often key[at] matches where the chosen probes do. Bytes
// come in runs and in syllables, so a neighbour or an equal tells less.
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
