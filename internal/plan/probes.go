package plan

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
)

// leads returns the offsets of the bytes worth hunting for, among those that all
// keys share in their first window bytes. With keepFirst, a sample cannot rule out
// the first byte.
func (m *model) leads(keys []string, window, cost int, keepFirst bool) []int {
	key := keys[0]
	var offsets []int
	var seen [256]bool
	for at := range window {
		c := key[at]
		common := m.sample != nil && m.freq[c]*cost > 2*certain && (at > 0 || !keepFirst)
		if seen[c] || foldBit(c, m.fold) != 0 || common {
			continue
		}
		if !slices.ContainsFunc(keys, func(other string) bool { return other[at] != c }) {
			seen[c], offsets = true, append(offsets, at)
		}
	}
	slices.SortStableFunc(offsets, func(x, y int) int { return m.freq[key[x]] - m.freq[key[y]] })

	// bytes.Index hunts for the first byte. Trying it too means that no data
	// suits bytes.Index and not us.
	best := offsets[:min(len(offsets), maxLeads)]
	if slices.Contains(offsets[len(best):], 0) {
		best = append(best, 0)
	}
	return best
}

// probes returns the offsets in key for the vector kernel to test, in order, and
// how often a place passes each and all before it, out of certain.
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
		if len(chosen) == 2 && m.sample == nil && !slices.ContainsFunc(chosen, func(at int) bool { return key[at] == key[0] }) {
			at = 0 // for the same reason as among the leads
		} else if len(chosen) == 3 && flaw > 0 && !slices.Contains(chosen, flaw) {
			at = flaw
		}
		chosen, offsets = append(chosen, at), slices.DeleteFunc(offsets, func(other int) bool { return other == at })
		passing = slices.DeleteFunc(passing, func(place int32) bool { return m.sample[int(place)+at] != key[at] })
		if m.sample != nil {
			rate = int64(len(passing)) * certain / int64(len(m.sample))
		} else {
			rate = rate * int64(m.freq[key[at]]) / certain
		}
		passRates = append(passRates, int(rate))
	}
	return chosen, passRates
}

// Stages groups the numbers of the probes after the first. The kernel gives up on
// a block after any stage that leaves no place in it.
func Stages(probes int) (stages [][]int) {
	for n := 1; n < probes; n++ {
		if n == 1 || n%3 == 0 {
			stages = append(stages, nil)
		}
		stages[len(stages)-1] = append(stages[len(stages)-1], n)
	}
	return stages
}

// stagesFor regroups the stages for how often places pass the probes. A test of
// whether any place is left pays only if the answer is nearly always no.
func stagesFor(passRates []int) [][]int {
	stages := Stages(len(passRates))
	switch {
	case len(passRates) > 2 && passRates[1] < rarePairRate:
		return slices.Concat([][]int{{1}, {2}}, stages[1:])
	case len(stages) > 1 && passRates[2] > crowdedRate:
		return slices.Concat([][]int{slices.Concat(stages[0], stages[1])}, stages[2:])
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

// probeParams lays out the probes for the kernel, repeating the last one if there
// are fewer than MaxProbes. Each is three little-endian 32-bit words: the offset,
// the byte four times over, and four times what to OR the input with.
func probeParams(key string, probes []int, fold bool) string {
	var params []byte
	for i := range max(len(probes), MaxProbes) {
		at := probes[min(i, len(probes)-1)]
		or := uint32(foldBit(key[at], fold))
		for _, field := range [...]uint32{uint32(at), uint32(key[at]) * 0x01010101, or * 0x01010101} {
			params = binary.LittleEndian.AppendUint32(params, field)
		}
	}
	return string(params)
}

// ProbeSize is how many bytes of Params each probe takes.
const ProbeSize = 12
