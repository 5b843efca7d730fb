package plan

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"
)

// ShiftOr holds the parameters of the filter for sets, whose tables package search
// derives. The keys are sorted by length and cut into eight buckets, so that a few
// short ones do not spoil the rest. For each gram of the input, a table says which
// buckets have a key with that gram at each of the first Lanes offsets.
type ShiftOr struct {
	// One gram in every Step is looked up: all of them if StepOne, and at least every
	// other one if StepTwo.
	Step, Lanes      int
	StepOne, StepTwo bool

	// The gram at the start of the 32-bit word w has the entry w&LaneMask*LaneHash>>LaneShift.
	LaneGram             int
	LaneMask, LaneHash   uint32
	LaneShift, LaneSlots int

	// LaneParams has the mask, the multiplier, the shift and the step, for the kernels.
	LaneParams [4]uint32

	crowded bool // candidates are expected to be common

	// Cuts has the sort order, as search computes it, of the first key in each bucket
	// but the first.
	Cuts [buckets - 1]uint64

	// A candidate is then tested by hashes of its first bytes. A word multiplied by
	// StartHash keeps as many as the shortest key has. StartShift leaves the bits that
	// index the tables.
	StartHash              uint64
	StartShift, StartSlots int
}

// Golden is the multiplier for the hash of a candidate's first bytes.
const Golden uint64 = golden

// one stands for a probability of 1.
const one = 1 << 32

// shiftOr chooses the longest step at which candidates should stay rare.
func (m *model) shiftOr(keys []string) (f ShiftOr) {
	orders := make([]uint64, len(keys))
	for i, key := range keys {
		orders[i] = m.order(key)
	}
	slices.Sort(orders)
	orders = slices.Compact(orders)

	shortest := min(len(keys[0]), wordSize)
	for _, try := range [...]struct{ step, rate int64 }{{4, one / stepFourRarity}, {2, one / stepTwoRarity}, {1, 0}} {
		step := int(try.step)
		if step > 1 && shortest <= step {
			continue
		}
		f = ShiftOr{Step: step, Lanes: 4 + step, StepOne: step == 1, StepTwo: step <= 2, LaneGram: min(max(shortest-step+1, 2), 4)}
		f.LaneMask, f.LaneHash = ^uint32(0)>>(32-8*f.LaneGram), golden>>32
		f.LaneShift = 32 - min(max(bits.Len(uint(len(orders)*slotsPerKey*step)), minLaneBits), maxLaneBits)
		if f.LaneGram == 2 {
			// A pair needs no hashing. With few bits of the second byte, a key's last
			// byte can be entered before all that may follow it.
			f.LaneMask, f.LaneHash, f.LaneShift = 1<<pairBits-1, 1<<(32-pairBits), 32-pairBits
		}
		if m.fold {
			f.LaneMask &^= 0x20202020
		}
		rate := f.cut(orders, m.variety(keys, f.LaneGram))
		if f.crowded = rate > one/crowdedRarity; rate < try.rate {
			break
		}
	}
	unused := 64 - 8*shortest
	f.StartHash = (golden>>unused | 1) << unused
	f.StartShift = 64 - min(max(bits.Len(uint(len(orders)*startsPerKey)), minStartBits), maxStartBits)
	f.LaneSlots, f.StartSlots = 1<<(32-f.LaneShift), 1<<(64-f.StartShift)
	f.LaneParams = [...]uint32{f.LaneMask, f.LaneHash, uint32(f.LaneShift), uint32(f.Step)}
	return f
}

// order returns a number that sorts keys by their length, up to 8, and then by their
// first bytes.
func (m *model) order(key string) uint64 {
	word := [wordSize]byte{byte(min(len(key), wordSize))}
	for i := range copy(word[1:], key) {
		if m.fold {
			word[1+i] &^= caseBit
		}
	}
	return binary.BigEndian.Uint64(word[:])
}

// variety estimates how many equally likely grams of a size the data is as varied as.
// That is what text has, or less if the keys repeat each other's grams more often.
func (m *model) variety(keys []string, size int) int64 {
	seen, starts := map[string]int64{}, map[string]bool{}
	var grams, repeats int64
	for i := 0; i < len(keys); i += 1 + len(keys)/maxVarietyKeys {
		start := keys[i][:min(len(keys[i]), wordSize)]
		for at := 0; at+size <= len(start) && !starts[start]; at++ {
			gram := start[at : at+size]
			grams, repeats = grams+1, repeats+seen[gram]
			seen[gram]++
		}
		starts[start] = true
	}
	// Text counts as some evidence of its own, so that a few keys do not overrule it.
	text := textVariety[size]
	return min((grams*(grams-1)/2+text*priorRepeats)/(repeats+priorRepeats), text)
}

// cut chooses the buckets that pass the fewest places, and returns how many that is.
func (f *ShiftOr) cut(orders []uint64, variety int64) int64 {
	// A bucket may start at evenly spaced keys, and wherever the length changes.
	var starts []int
	for i := range orders {
		if i%(1+len(orders)/maxCuts) == 0 || orders[i]>>56 != orders[i-1]>>56 {
			starts = append(starts, i)
		}
	}
	starts = append(starts, len(orders))

	// best[n][j] is the best way to put the keys before starts[j] into n+1 buckets.
	type choice struct {
		rate int64
		from int
	}
	var best [buckets][]choice
	for n := range best {
		for j, end := range starts {
			c := choice{f.passRate(orders[:end], variety), 0}
			for i := 1; n > 0 && i < j; i++ {
				if rate := best[n-1][i].rate + f.passRate(orders[starts[i]:end], variety); rate < c.rate {
					c = choice{rate, i}
				}
			}
			best[n] = append(best[n], c)
		}
	}
	for n, j := buckets-1, len(starts)-1; n > 0; n-- {
		j = best[n][j].from
		f.Cuts[n-1] = orders[starts[j]]
	}
	return best[buckets-1][len(starts)-1].rate
}

// passRate estimates how often a bucket of keys passes a place. Its shortest key
// decides how many grams are tested. Each overlaps the one before, and so tells less.
func (f *ShiftOr) passRate(orders []uint64, variety int64) int64 {
	if len(orders) == 0 {
		return 0
	}
	n := int64(len(orders))
	const unit = 1 << 16
	chance := n*unit/cmp.Or(variety, 1) + n*unit>>(32-f.LaneShift) + 1
	rate := chance*unit + n*n // the second term evens out buckets that are all too full
	tested := min(int(orders[0]>>56)-f.LaneGram+1, f.Lanes) / f.Step
	if tested < 1 {
		return rate * 32 // only the first byte is
	}
	for range tested - 1 {
		rate = rate / 256 * min(chance+unit/gramOverlap, unit) / 256
	}
	return rate
}
