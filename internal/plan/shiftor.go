package plan

import (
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
	Step             int
	StepOne, StepTwo bool
	Lanes            int `doc:"how many offsets of a key the table of grams covers"`

	// The gram at the start of the 32-bit word w has the entry w&LaneMask*LaneHash>>LaneShift.
	LaneGram   int
	LaneMask   uint32    `doc:"the bits of a gram that are hashed"`
	LaneHash   uint32    `doc:"hashes them"`
	LaneShift  int       `doc:"leaves the top bits of that hash"`
	LaneParams [4]uint32 `doc:"has the mask, the hash, the shift and the step of the grams, for the kernel."`
	LaneTable  []uint64  `doc:"+has a word for the hash of each gram, and one to spare."`

	Cuts [buckets - 1]uint64 `doc:"says where one bucket of keys ends and the next begins. Each number has a key's length, up to 8, in its top byte, and then the key's first bytes."`

	rate int64 // how often a place is expected to pass
}

// one stands for a probability of 1.
const one = 1 << 32

// shiftOr chooses the longest step at which candidates should stay rare. A step of 2 always pays
// if it leaves whole grams of four bytes, and a step of 4 if it leaves two and the table has room.
func (m *model) shiftOr(keys []string) (f ShiftOr) {
	orders := make([]uint64, len(keys))
	for i, key := range keys {
		orders[i] = m.order(key)
	}
	slices.Sort(orders)
	orders = slices.Compact(orders)
	grams := len(orders) * slotsPerKey
	if m.Unicode {
		grams *= casesPerGram
	}

	shortest := min(len(keys[0]), wordSize)
	for _, try := range [...]struct{ step, rate int64 }{{4, one / stepFourRarity}, {2, one / stepTwoRarity}, {1, 0}} {
		step := int(try.step)
		if step > 1 && shortest <= step+1 {
			continue
		}
		f = ShiftOr{Step: step, Lanes: 4 + step, StepOne: step == 1, StepTwo: step <= 2, LaneGram: min(max(shortest-step+1, 2), 4)}
		f.LaneMask, f.LaneHash = ^uint32(0)>>(32-8*f.LaneGram), golden>>32
		f.LaneShift = 32 - min(max(bits.Len(uint(grams*step)), minLaneBits), maxLaneBits)
		if f.LaneGram == 2 {
			// A pair needs no hashing. With few bits of the second byte, a key's last
			// byte can be entered before all that may follow it.
			f.LaneMask, f.LaneHash, f.LaneShift = 1<<pairBits-1, 1<<(32-pairBits), 32-pairBits
		}
		if m.Folds {
			f.LaneMask &^= 0x20202020
		}
		twoGrams := len(keys[0]) >= 2*step+3 && grams*step <= 2<<maxLaneBits
		if f.rate = f.cut(orders, textVariety[f.LaneGram]); f.rate < try.rate || f.LaneGram == 4 && (step == 2 || twoGrams) {
			break
		}
	}
	f.LaneTable = make([]uint64, 1<<(32-f.LaneShift)+1)
	f.LaneParams = [...]uint32{f.LaneMask, f.LaneHash, uint32(f.LaneShift), uint32(f.Step)}
	return f
}

// order returns a number that sorts keys by their length, up to 8, and then by their
// first bytes.
func (m *model) order(key string) uint64 {
	return uint64(min(len(key), wordSize))<<56 | bits.ReverseBytes64(m.Word(key))>>8
}

// cut chooses the buckets that pass the fewest places, and returns how many that is.
func (f *ShiftOr) cut(orders []uint64, variety int64) int64 {
	starts := bucketStarts(len(orders), func(i int) int { return int(orders[i] >> 56) })
	cuts, rate := cheapestCuts(len(starts), buckets, func(i, j int) int64 { return f.passRate(orders[starts[i]:starts[j]], variety) })
	for n := range f.Cuts {
		f.Cuts[n] = orders[starts[cuts[n+1]]]
	}
	return rate
}

// passRate estimates how often a bucket of keys passes a place. Its shortest key
// decides how many grams are tested. Each overlaps the one before, and so tells less.
func (f *ShiftOr) passRate(orders []uint64, variety int64) int64 {
	if len(orders) == 0 {
		return 0
	}
	n := int64(len(orders))
	const unit = 1 << 16
	chance := n*unit/variety + n*unit>>(32-f.LaneShift) + 1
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
