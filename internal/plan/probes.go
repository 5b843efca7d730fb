package plan

import (
	"cmp"
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
)

// Probes are the bytes of the only key that tell it best from other data, best first. One
// filter tests the first WordProbes of them in 64-bit words, and a kernel tests all, in Stages.
type Probes struct {
	ProbeOffsets []int
	WordProbes   int
	Stages       [][]int
	ProbeParams  []uint32 `doc:"has three words for each byte that the kernels test: its offset, the byte four times, and four times the bits that its case may change."`
}

// rareOffsets returns the offsets of the bytes worth looking for on their own, among
// those that all keys share within their first span. Such a byte should occur at most once in gap bytes.
func (m *model) rareOffsets(keys []string, span, gap int) []int {
	key := keys[0]
	var offsets []int
	var seen [256]bool
	for at := range min(len(key), span) {
		c := key[at]
		if !seen[c] && !m.HasTwin(c) && !slices.ContainsFunc(keys, func(other string) bool { return other[at] != c }) {
			seen[c], offsets = true, append(offsets, at)
		}
	}
	if m.sample != "" {
		offsets = slices.DeleteFunc(offsets, func(at int) bool { return m.freq[key[at]]*gap > 2*certain })
	}
	slices.SortStableFunc(offsets, func(x, y int) int { return m.freq[key[x]] - m.freq[key[y]] })

	// bytes.Index looks for the first byte. Trying it too means that no data suits
	// bytes.Index and not us.
	best := offsets[:min(len(offsets), maxRareBytes)]
	if slices.Contains(offsets[len(best):], 0) {
		best = append(best, 0)
	}
	return best
}

// probes returns the offsets in key whose bytes tell it best from other data, best
// first, and how often a place passes each and all before it, out of certain.
func (m *model) probes(key string) (chosen, passRates []int) {
	offsets := m.rarestOffsets(key)

	// The places in the sample that pass the probes chosen so far.
	var passing []int32
	for at := range len(m.sample) - len(key) + 1 {
		passing = append(passing, int32(at))
	}

	flaw, rate := periodBreak(key), int64(certain)
	for (len(chosen) < MaxProbes || len(key) <= maxWholeKey) && len(offsets) > 0 {
		passes, doubt := make([]int, len(offsets)), make([]int, len(offsets))
		best := 0
		for i, at := range offsets {
			if len(chosen) > 0 { // for the first, the frequency says the same
				for _, place := range passing {
					if m.sample[int(place)+at] == key[at] {
						passes[i]++
					}
				}
			}
			doubt[i] = m.doubt(key, at, chosen)
			if cmp.Or(passes[i]-passes[best], doubt[i]-doubt[best]) < 0 {
				best = i
			}
		}
		at := offsets[best]
		if len(chosen) == 2 && m.sample == "" && !slices.ContainsFunc(chosen, func(at int) bool { return key[at] == key[0] }) {
			at = 0 // for the same reason as among the rare bytes
		} else if len(chosen) == 3 && flaw > 0 && !slices.Contains(chosen, flaw) {
			at = flaw
		}
		chosen, offsets = append(chosen, at), slices.DeleteFunc(offsets, func(other int) bool { return other == at })
		passing = slices.DeleteFunc(passing, func(place int32) bool { return m.sample[int(place)+at] != key[at] })
		if m.sample != "" {
			rate = int64(len(passing)) * certain / int64(len(m.sample))
		} else {
			rate = rate * int64(min(m.doubt(key, at, chosen[:len(chosen)-1]), max(certain/4, m.freq[key[at]]))) / certain
		}
		passRates = append(passRates, int(rate))
	}
	return chosen, passRates
}

// enough returns how many probes it takes until fewer places than rate pass.
func enough(passRates []int, rate int) int {
	n := 1
	for n < len(passRates) && passRates[n-1] >= rate {
		n++
	}
	return n
}

// stages groups the numbers of the probes for the kernel, which gives up on a block of
// places after any stage that leaves none. That test pays only if the processor can
// predict its answer, so the second stage is to leave none in nearly all blocks.
func stages(passRates []int) [][]int {
	second := max(enough(passRates, stageRate), 2)
	return Stages(len(passRates), 1, second, max(second, 3))
}

// Stages cuts the numbers of n probes into stages, before those given.
func Stages(n int, cuts ...int) (stages [][]int) {
	for probe := range n {
		if probe == 0 || slices.Contains(cuts, probe) {
			stages = append(stages, nil)
		}
		stages[len(stages)-1] = append(stages[len(stages)-1], probe)
	}
	return stages
}

// periodBreak returns where the longest repetition at the start of key ends, or 0
// if there is none to speak of. Input that goes on repeating differs only there.
func periodBreak(key string) (at int) {
	fail := automaton.Fail([]byte(key[:min(len(key), maxPeriodScan)]))
	longest := MaxProbes
	for j := 1; j < len(fail); j++ {
		if fail[j] <= fail[j-1] && fail[j-1] > longest {
			at, longest = j, fail[j-1]
		}
	}
	return at
}

// rarestOffsets returns the offsets of key that are worth weighing: the first
// few of each byte value, rarest first.
func (m *model) rarestOffsets(key string) []int {
	var offsets []int
	var count [256]int
	for at := range len(key) {
		if count[key[at]]++; count[key[at]] <= MaxProbes {
			offsets = append(offsets, at)
		}
	}
	slices.SortStableFunc(offsets, func(x, y int) int { return m.freq[key[x]] - m.freq[key[y]] })
	return offsets[:min(len(offsets), maxOffsets)]
}

// doubt estimates how often key[at] matches where the chosen probes do. Bytes
// come in runs and in syllables, so a neighbour or an equal tells less.
func (m *model) doubt(key string, at int, chosen []int) int {
	doubt := m.freq[key[at]]
	for _, other := range chosen {
		if key[other] == key[at] || other == at-1 || other == at+1 {
			doubt += m.freq[key[at]]
		}
	}
	return doubt
}

// probeParams lays out the probes for the kernels, repeating the last one if there
// are fewer than MaxProbes. Each is three words: the offset, the byte four times over,
// and four times what to OR the input with.
func (m *model) probeParams(key string, probes []int) (params []uint32) {
	for i := range max(len(probes), MaxProbes) {
		at := probes[min(i, len(probes)-1)]
		bits := m.CaseBitsOf(key[at])
		params = append(params, uint32(at), uint32(key[at]|bits)*0x01010101, uint32(bits)*0x01010101)
	}
	return params
}
