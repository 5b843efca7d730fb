package plan

// Every threshold, with what chose it. Speeds are in GB/s, on the cases of
// docs/performance.md, with only that constant changed. They are from a 2.6 GHz
// Xeon with AVX-512, or if marked (EPYC), from the machine of that page. "The mean"
// is that of the portable tier on the everyday patterns.

// The engine.
const (
	// tableBudget is the largest transition table that is chosen unasked. It admits
	// 5,000 words, which run at 0.70 by the table and at 0.44 by the links.
	tableBudget = 4 << 20

	// A set past that budget has a table of up to shallowCells entries for its first
	// states. 20,000 short words run at 0.024 with none, 0.046 with a quarter as many,
	// 0.062 with these and 0.071 with twice as many (EPYC). An entry costs the planner
	// a walk along the links, so shallowDepth bounds the length of that walk.
	shallowCells = 512 << 10
	shallowDepth = 8

	// maxTable is the largest that can be asked for: half a gigabyte of source.
	maxTable = 128 << 20

	// Patience is how many pattern lengths the automaton walks before the filter
	// takes over a partial match and reads it again. Any value above 1 keeps the
	// time linear, and 2 and 8 measure the same; 8 rereads an eighth at worst.
	Patience = 8
)

// Confirming a candidate.
const (
	// wordSize is the bytes in one load.
	wordSize = 8

	// maxHead is how much of a key is compared without the automaton. On near
	// misses of a 21-byte pattern, 32 gives 1.9 and 16 gives 0.9.
	maxHead = 32
)

// The sweep.
const (
	// maxWordKey is the longest key that is swept for by words. Words against grams
	// give 8.6 to 2.1 on two bytes, and 5.4 to 4.2 on six bytes of DNA, but 5.0 to
	// 5.5 on six of text.
	maxWordKey = 6

	// bytes.Index compares at every place, in assembly, once the first byte is at one
	// place in eight. A sweep by words defers to it if that byte is more than
	// CommonFirst times in the next Glance bytes. That takes near misses of "func "
	// from 3.0 to 6.0, and six bytes of DNA from 2.8 to 3.5 (EPYC).
	Glance      = 256
	CommonFirst = Glance / 7

	// wordStride is the stride at which grams are about as fast as words.
	wordStride = 3

	// maxStride bounds the places to confirm at one stop. On 33 bytes of DNA, 32
	// gives 26 and 16 gives 15.
	maxStride = 32

	// A gram should stop one look in gramRarity at most. On 18 bytes of DNA, 64 gives
	// 9.6 and 256 gives 16.5; on 8 bytes, 256 gives 8.0 and 1024 gives 6.4. Sets have
	// short strides, so a byte less of gram gains more: on five words, 64 gives 3.5
	// and 256 gives 1.9.
	gramRarity    = 256
	setGramRarity = 64

	// maxAlphabet is how many equally likely bytes text is taken to be as varied as.
	// Words are more alike than that, so a long key also gives a gram one byte in
	// gramShare of its own. That takes 21 bytes of prose from 11 to 16.
	maxAlphabet = 10
	gramShare   = 4

	// A set is split by length if that takes its stops from twice one look in
	// splitRarity to below it. That takes 500 words of three letters or more from 0.41
	// to 0.65. With 5,000, stops stay too common, and it would take 0.28 to 0.21.
	splitRarity = 16

	// slotsPerGram sets a hash table's false positives. On 50 words, 128 gives 6.4
	// and 16 gives 2.9.
	slotsPerGram = 128

	// A table has from 2^minHashBits to 2^maxHashBits entries. On 5,000 words, 16
	// bits give 0.42, and 19 and 20 both give 0.7.
	minHashBits = 10
	maxHashBits = 19

	// stopCost is what a sweep's stop costs besides its stride, in bytes that
	// bytes.Index would cover. On near misses of "sternness", 0 gives 1.3 and 24
	// gives 4.9.
	stopCost = 24
)

// The hunt for lead bytes.
const (
	// hitCost is what a false hit costs, in strides. The mean is flat from 20 to 48,
	// and falls from 14.1 to 11.3 if leads are dropped at once.
	hitCost = 32

	// maxLeads is how many rare bytes are tried. The mean is 15.6 with two, and 13.7
	// with one.
	maxLeads = 2

	// A lead is dropped when it is LeadBurst hits in debt: the mean is flat up to 3,
	// and 15.0 at 12. It can save up for LeadCredit hits, since bytes come in
	// clusters: with 1, the mean is 13.9.
	LeadBurst  = 3
	LeadCredit = 64

	// LeadRest is how far to sweep before trying again. The mean is 14.3 at 4 KiB,
	// 15.6 at 32 KiB and 15.3 at 256 KiB.
	LeadRest = 32 << 10
)

// Dropping a set's filter.
const (
	// CandidateCost is what a candidate costs, in steps of the automaton. Scanning
	// for 5,000 short words runs at 0.09 if the filter is never dropped, and at 0.19
	// with 12 or 40.
	CandidateCost = 12

	// The filter is dropped when it is FilterBurst candidates in debt, for
	// FilterRest bytes. Trying again then costs a tenth at most.
	FilterBurst = 16
	FilterRest  = 2 << 10
)

// The vector kernels.
const (
	// MaxProbes is the most for a long key, and in the scanner's kernel. It is enough
	// for two letters, where one place in 256 passes. Later probes cost nothing
	// unless earlier ones pass.
	MaxProbes = 8

	// A key of up to maxWholeKey bytes is probed whole, as bytes.Index is at its
	// fastest on those. That takes near misses of 11 bytes from 1.6 to 4.3 (EPYC).
	maxWholeKey = 11

	// If less than rarePairRate of all places pass two probes, the second is a stage
	// of its own. That takes "refrangible" from 10.2 to 12.4, but would take
	// "sternness" from 11.9 to 7.5 (EPYC).
	rarePairRate = certain / 4096

	// If more than crowdedRate of them pass three probes, a quarter of all blocks do.
	// Testing six at once then takes 8 bytes of DNA from 14.8 to 16.3.
	crowdedRate = certain / 512

	// Where the first probe passes more than CommonProbe times in a Glance, a sweep
	// of at least minSweepStride is faster. On DNA that stride gives 16.3 against the
	// kernel's 14.8, and 10.2 against 5.6 (EPYC). DNA passes at one place in four,
	// and the commonest letter of prose at one in ten.
	CommonProbe    = Glance / 12
	minSweepStride = 13

	// The buckets are dropped when they are kernelCredit blocks in debt. On 50 words
	// with AVX2, 64 gives 2.1 and 16 gives 2.9, against 3.2 for the sweep. The
	// scanner's sweep is slower, so there 64 is a tenth faster than 16 (EPYC).
	kernelCredit       = 16
	directKernelCredit = 64

	// maxBucketKeys is the most keys for the bucket kernel. On 50 words it runs at 15
	// with AVX-512, against 6 for the sweep. In the scanner, 100 words run at 3.8 with
	// AVX-512 but at 1.0 with AVX2, against 1.6 for the sweep.
	maxBucketKeys = 64
)

// Bounds on the planner's own work.
const (
	// MaxSample is how much of a sample is used.
	MaxSample = 1 << 20

	maxOffsets    = 256      // the offsets weighed for each probe
	maxPeriodScan = 64 << 10 // the bytes of a key searched for a repetition
)
