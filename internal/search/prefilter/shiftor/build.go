// Package shiftor is the prefilter for large sets. It runs in plain Go, and faster with vector instructions.
package shiftor

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/kmpgen/kmpgen/internal/search/fold"
	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
	"github.com/kmpgen/kmpgen/internal/search/vector"
)

const (
	// A longer step is taken if it should pass less than one offset in its rarity. It means fewer
	// lookups, and more false positives. The benchmark's sets of words and its mixed sets show both.
	stepFourRarity = 200
	stepTwoRarity  = 50

	// The table has slotsPerKey entries for each key and each byte of the step, within these
	// bits. A larger one misses the cache, as the very large sets show. Pairs of bytes always take pairBits.
	slotsPerKey = 4
	minLaneBits = 11
	maxLaneBits = 15
	pairBits    = 13

	// casesPerGram is about how many spellings a gram has if letters outside ASCII fold.
	casesPerGram = 4

	// A gram is taken to pass one time in gramOverlap just because the one before it did.
	gramOverlap = 16
)

// textVariety says, by their size, how many equally likely grams English is about as varied as.
var textVariety = [...]int64{2: 400, 3: 3000, 4: 6000}

// A Filter has its keys sorted by length and divided into eight buckets, so that a few short keys do not spoil the
// rest. A gram is a run of a few bytes. For each gram of the input, a table says which buckets have a key with that
// gram at each of the first Lanes offsets.
type Filter struct {
	Case      *fold.Folding
	MinKeyLen int `same:"MinKeyLen"`
	HasKernel bool

	// One gram in every Step is looked up. StepOne says that Step is 1, and StepTwo that it is at most 2.
	Step             int
	StepOne, StepTwo bool
	Lanes            int `doc:"how many offsets of a key the table of grams covers"`

	// A gram has Gram bytes. The gram at the start of the 32-bit word w has the entry w&Mask*Hash>>Shift.
	Gram   int
	Mask   uint32    `doc:"the bits of a gram that are hashed"`
	Hash   uint32    `doc:"the multiplier that hashes a gram"`
	Shift  int       `doc:"the shift that leaves the top bits of that hash"`
	Params [4]uint32 `doc:"has the mask, the hash, the shift and the step of the grams, for the kernel."`
	Table  []uint64  `doc:"+has a word for the hash of each gram, and one to spare."`

	// Cuts are numbers of the kind that [order] returns.
	Cuts [freq.Buckets - 1]uint64 `doc:"has the length and the first bytes of the key that starts each later bucket."`

	// rate is how often an offset is expected to pass, out of [freq.One].
	rate int64
}

// New chooses the longest step at which candidates should stay rare. A step of 2 always pays if it leaves each key a
// whole gram of four bytes. A step of 4 pays if it leaves two such grams and the table has room.
func New(m *freq.Model, keys []string, kernel bool) (f *Filter) {
	orders := make([]uint64, len(keys))
	for i, key := range keys {
		orders[i] = order(m, key)
	}
	sort.Slice(orders, func(i, j int) bool { return orders[i] < orders[j] })
	orders = slices.Compact(orders)
	slots := len(orders) * slotsPerKey
	if m.Unicode {
		slots *= casesPerGram
	}

	goodRates := [...]int64{4: freq.One / stepFourRarity, 2: freq.One / stepTwoRarity, 1: 0}
	for step := 4; step > 0; step /= 2 {
		if step > 1 && len(keys[0]) <= step+1 {
			continue
		}
		f = withStep(m, len(keys[0]), step, slots*step)
		f.rate = f.divide(orders, textVariety[f.Gram])
		twoGrams := len(keys[0]) >= 2*step+3 && slots*step <= 2<<maxLaneBits
		if f.rate < goodRates[step] || f.Gram == 4 && (step == 2 || twoGrams) {
			break
		}
	}
	f.HasKernel = kernel
	f.Table = make([]uint64, 1<<(32-f.Shift)+1)
	f.Params = [...]uint32{f.Mask, f.Hash, uint32(f.Shift), uint32(f.Step)}
	return f
}

// withStep returns a prefilter with its grams and their hash chosen, for a table of about the given number of slots.
func withStep(m *freq.Model, minKeyLen, step, slots int) *Filter {
	f := &Filter{Case: m.Folding, MinKeyLen: minKeyLen, Step: step, StepOne: step == 1, StepTwo: step <= 2}
	f.Lanes = 4 + step
	f.Gram = min(max(min(minKeyLen, freq.WordSize)-step+1, 2), 4)
	f.Mask = ^uint32(0) >> (32 - 8*f.Gram)
	f.Hash = freq.Golden >> 32
	f.Shift = 32 - min(max(bits.Len(uint(slots)), minLaneBits), maxLaneBits)
	if f.Gram == 2 {
		// A pair needs no hashing. Only a few bits of its second byte are used, so that the last byte of a key can be
		// entered before every byte that may follow.
		f.Mask = 1<<pairBits - 1
		f.Hash = 1 << (32 - pairBits)
		f.Shift = 32 - pairBits
	}
	if m.Folds {
		f.Mask &^= 0x20202020
	}
	return f
}

// order returns a number that sorts keys by their length, up to 8, and then by their
// first bytes.
func order(m *freq.Model, key string) uint64 {
	return uint64(min(len(key), freq.WordSize))<<56 | bits.ReverseBytes64(m.Word(key))>>8
}

// divide chooses the buckets that pass the fewest offsets, and returns the rate at which they pass.
func (f *Filter) divide(orders []uint64, variety int64) int64 {
	starts := freq.BucketStarts(len(orders), func(i int) int { return int(orders[i] >> 56) })
	cuts, rate := freq.CheapestCuts(len(starts), freq.Buckets, func(i, j int) int64 {
		return f.passRate(orders[starts[i]:starts[j]], variety)
	})
	for n := range f.Cuts {
		f.Cuts[n] = orders[starts[cuts[n+1]]]
	}
	return rate
}

// passRate estimates how often a bucket of keys passes an offset. The shortest key of the bucket decides how many
// grams are tested. Each gram overlaps the one before, and so rules out less.
func (f *Filter) passRate(orders []uint64, variety int64) int64 {
	if len(orders) == 0 {
		return 0
	}
	n := int64(len(orders))
	const unit = 1 << 16
	chance := n*unit/variety + n*unit>>(32-f.Shift) + 1
	rate := chance*unit + n*n // The second term evens out buckets that are all too full.
	tested := min(int(orders[0]>>56)-f.Gram+1, f.Lanes) / f.Step
	if tested < 1 {
		return rate * 32 // Only the first byte is tested.
	}
	for range tested - 1 {
		rate = rate / 256 * min(chance+unit/gramOverlap, unit) / 256
	}
	return rate
}

// These are picoseconds, as measured with the kernel for AVX2 on the first search of published rules.
const (
	lookupCost    = 400
	candidateCost = 8000

	// LeastCost is the cost of the longest step, with no candidates.
	LeastCost = lookupCost / 4
)

// Cost estimates the picoseconds that a byte of input takes.
func (f *Filter) Cost() int64 {
	return lookupCost/int64(f.Step) + min(f.rate, freq.One)*candidateCost/freq.One
}

// A Copy is a second prefilter of this kind in one matcher. The generator writes the methods of [Filter] again for it,
// with its own constants.
type Copy Filter

// Fill is [Filter.Fill].
func (c *Copy) Fill(q *prefilter.Queue, b []byte, i, end int) bool {
	return (*Filter)(c).Fill(q, b, i, end)
}

// Derive is [Filter.Derive].
func (c *Copy) Derive(keys int, keyOf func(int) string) { (*Filter)(c).Derive(keys, keyOf) }

// AddKernels asks for the kernel with the step of this prefilter.
func (f *Filter) AddKernels(k *vector.Kernels) { k.Steps = append(k.Steps, f.Step) }
