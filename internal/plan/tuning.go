package plan

// Every threshold, with its reason. Where speeds chose it, they are in GB/s, on the machine
// and the cases of docs/performance.md.

// The engine.
const (
	// MaxSpelled is the most entries in a table that is written out unasked. At about four
	// characters each, that is half of the 48 kB that a matcher may take besides its patterns.
	MaxSpelled = 6000

	// maxDerived is the most entries in a transition table that is derived. Deeper states are
	// seldom reached, and the first search pays for each page that it fills: for 1,500 error
	// messages it takes about 10 ms with these, and 21 ms with four times as many.
	maxDerived = 1 << 20

	// maxTable is the largest that can be asked for, in bytes: half a gigabyte of source.
	maxTable = 128 << 20

	// Patience is how many pattern lengths the automaton walks before the filter takes over
	// a partial match and reads it again. Any value above 1 keeps the time linear, and 8
	// rereads an eighth at worst.
	Patience = 8

	// maxHead is how much of a key is compared without the automaton: two comparisons of 16
	// bytes, which the compiler puts in line.
	maxHead = 32

	// wordSize is the bytes in one load.
	wordSize = 8
)

// When a filter gives way. A gap is the distance between false hits at which they cost as
// much as the filter saves over the next.
const (
	// stretch is how often the first filter is tried again. Finding out that it still does not
	// pay costs a few false hits, so the kernel for one key, which is fastest, goes further.
	stretch      = 64 << 10
	probeStretch = 256 << 10

	// Hits come in clusters, so a filter may have a few before it is judged. A set needs more,
	// since the automaton alone is several times slower than what it would give up.
	keyGrace = 4
	setGrace = 32

	// A false hit of a rare byte costs as much as rareGap looks of the steady filter, or as
	// the buckets take for rareGapOverBuckets bytes.
	rareGap            = 32
	rareGapOverBuckets = 512

	// The kernel's first probe is not worth testing alone once it passes in about a third of
	// the blocks, for no processor predicts that. The kernel hands on one such hit in 32.
	// In 7 MB of Python, that takes "def get_name(" from 25 to 36.
	loneProbeGap = 32 * 320

	probeGap   = 8  // the kernel is ten times as fast as what follows it, or more
	steadyGap  = 32 // words or grams, over bytes.Index
	bucketGap  = 32 // for each byte in a step of shift-or
	shiftOrGap = 18 // over the automaton alone
)

// Short inputs.
const (
	// ShortVector is the length from which the kernel that needs no state no longer runs.
	ShortVector = 256

	// A set's filter pays from shortSetInput places on, or in proportion fewer for a longer
	// step. If one place in crowdedRarity should be a candidate, it pays only much later.
	shortSetInput     = 64
	shortCrowdedInput = 256
	crowdedRarity     = 32
)

// The filters for one key.
const (
	// maxRareBytes is how many are tried, besides the key's first byte.
	maxRareBytes = 2

	// Words test at least minWordProbes bytes of the key, and more until fewer places than
	// wordProbeRate pass. Three in place of all take "return" from 5.4 to 8.8. They are then
	// about as fast as grams at a stride of wordStride.
	minWordProbes = 3
	wordProbeRate = certain / 2048
	wordStride    = 3

	// A gram should stop one look in gramRarity at most. With up to maxStride grams in a table
	// of gramBits, collisions stop fewer than twice that.
	gramRarity = 256
	maxStride  = 32
	gramBits   = 12

	// maxAlphabet is how many equally likely bytes text is taken to be as varied as. Words are
	// more alike than that, so a long key also gives a gram one byte in gramShare of its own.
	maxAlphabet = 10
	gramShare   = 4

	// MaxProbes is the most for a long key, and in the scanner's kernel. It is enough for two
	// letters, where one place in 256 passes. Later probes cost nothing unless earlier ones
	// pass. A key of up to maxWholeKey bytes is probed whole, as bytes.Index is at its fastest
	// on those.
	MaxProbes   = 8
	maxWholeKey = 11

	// If fewer places than stageRate pass, a block of 128 nearly never has one.
	stageRate = certain / 4096

	// A key that takes more than manyProbes for that is first looked for by grams, if their
	// stride is at least minLongStride. On DNA, 33 bytes run at 51 by grams, and 8 bytes at 19
	// by the kernel.
	manyProbes    = 4
	minLongStride = 13
)

// The filters for sets.
const (
	// setSpan is what a round of shift-or reads, from the first place that it settles.
	setSpan = 15

	// A longer step is taken if it should pass less than one place in so many. 500 words run at
	// 2.8 with a step of 1, and 4.2 with 2; 5,000 run at 1.2 and 0.8.
	stepFourRarity = 200
	stepTwoRarity  = 50

	// The table of shift-or has slotsPerKey entries for each key and each byte of the step,
	// within these bits. A larger one misses the cache: 5,000 words run at 1.17 with 14 bits,
	// and 1.07 with 16. Pairs of bytes always take pairBits.
	slotsPerKey = 4
	minLaneBits = 11
	maxLaneBits = 18
	pairBits    = 13

	// The test of a candidate's first bytes has startsPerKey bits for each key, within these.
	startsPerKey = 32
	minStartBits = 12
	maxStartBits = 24

	// A gram is taken to pass one time in gramOverlap just because the one before it did.
	// The variety of text counts as much as priorRepeats repeated grams among the keys.
	gramOverlap  = 16
	priorRepeats = 16

	// maxBucketKeys is the most keys for the bucket kernel. With AVX-512, 50 words still run at
	// 14 by it, against 6 by shift-or. With AVX2 it gives way sooner, by the rule.
	maxBucketKeys = 64
)

// textVariety says, by their size, how many equally likely grams English is about as varied as.
var textVariety = [...]int64{2: 400, 3: 3000, 4: 6000}

// Bounds on the planner's own work.
const (
	// MaxSample is how much of a sample is used.
	MaxSample = 1 << 20

	maxOffsets     = 256      // the offsets weighed for each probe
	maxPeriodScan  = 64 << 10 // the bytes of a key searched for a repetition
	maxVarietyKeys = 4096     // the keys whose grams are counted
	maxCuts        = 64       // the evenly spaced keys at which a bucket may start
)
