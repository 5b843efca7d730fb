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
	bucketGap  = 32 // for each byte in a step of the steady filter
	pairGap    = 8  // likewise
	shiftOrGap = 10 // over prefixes
	walkGap    = 18 // a candidate that the automaton is started on, over the automaton alone
	sieveGap   = 4  // one that the sieve rejects

	// Where candidates are many, an automaton that is too large for its table takes so many times
	// as long for a byte. That takes 23,400 strings on code like their own from 0.09 to 0.17.
	slowAutomaton = 3
)

// Short inputs.
const (
	// An input of fewer than briefInput bytes is searched for one key with a single filter: for its
	// rarest byte, if that is rarer than briefRarity.
	briefInput  = 256
	briefRarity = certain / 100

	// Without AVX-512, a set's filter pays from shortSetInput bytes on, or half that if it skips bytes. If one place in
	// crowdedRarity should be a match, any filter pays only much later.
	shortSetInput     = 64
	shortCrowdedInput = 256
	crowdedRarity     = 100
)

// The keys of signatures.
const (
	// A byte adds at most fullScore to the score of a key. A goodKey is worth sharing among
	// forms, as is one within keySlack of what they would have alone. None is better than a fineKey.
	fullScore = 7
	goodKey   = 26
	keySlack  = 6
	fineKey   = 44

	// maxKey is the longest key among wildcards. It is cheaper to compare the rest than to have states for it.
	maxKey = 16

	// A search for the leftmost match reads on until no key can belong to an earlier one. It
	// treats apart the keys that end more than nearKey bytes into their match.
	nearKey = 96

	// longGap is the fewest wildcards in a row that are skipped, and not compared under a mask.
	longGap = 64

	// A literal's key leaves out so many bytes of padding at its start. The upper bound keeps
	// the time to compare them constant.
	minPadding = 6
	maxPadding = 256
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
	// Up to eight keys are looked for at every other byte if fewer than one place in so many should
	// pass. That takes eight markers in source code from 2.4 to 3.3.
	everyOtherRarity = 300

	// A longer step is taken if it should pass less than one place in so many. With AVX2, 50 words run at
	// 3.7 with a step of 1, 5.7 with 2 and 2.7 with 4; 1,500 file paths at 3.6, 6.1 and 8.2.
	stepFourRarity = 200
	stepTwoRarity  = 50

	// The table of shift-or has slotsPerKey entries for each key and each byte of the step,
	// within these bits. A larger one misses the cache: 20,000 addresses run at 1.4 with 15 bits,
	// and 1.1 with 17. Pairs of bytes always take pairBits.
	slotsPerKey = 4
	minLaneBits = 11
	maxLaneBits = 15
	pairBits    = 13

	// casesPerGram is about how many spellings a gram has if letters outside ASCII fold.
	casesPerGram = 4

	// The sieve looks at up to sieveDepth bytes, and each of its tables has sieveSlots entries
	// for each key, within these bits.
	sieveDepth   = 32
	sieveSlots   = 8
	minSieveBits = 10
	maxSieveBits = 21

	// With so many keys, one of a byte or two leaves shift-or passing most places of an executable, and
	// prefixes are ranked after it. That takes 26,000 strings from 0.13 to 0.26.
	minPrefixKeys = 200

	// Samples take the place of shift-or if the shortest key has so many bytes.
	minSampledKey = 16

	// Their stride is kept down to make at most maxSamples, within these bounds. Each has
	// bitsPerSample in a table of words that is indexed by so many bits.
	maxSamples      = 128 << 10
	minSampleStride = 4
	maxSampleStride = 16
	bitsPerSample   = 32
	minSampleBits   = 9
	maxSampleBits   = 20

	// A false candidate takes as long as pairLookups shuffles do for one place, or steadyLooks
	// looks of the steady filter.
	pairLookups = 1500
	steadyLooks = 7

	// maxPairKeys is the most keys that the tables of pairs are tried for.
	maxPairKeys = 8000

	// Each byte of a key is taken to halve so many times how often text has those before it.
	bitsPerByte = 3

	// A gram is taken to pass one time in gramOverlap just because the one before it did.
	gramOverlap = 16

	// maxBucketKeys is the most keys for the bucket kernel. Before that, it gives way by the rule.
	maxBucketKeys = 64
)

// textVariety says, by their size, how many equally likely grams English is about as varied as.
var textVariety = [...]int64{2: 400, 3: 3000, 4: 6000}

// Bounds on the planner's own work.
const (
	// MaxSample is how much of a sample is used.
	MaxSample = 1 << 20

	maxOffsets    = 256      // the offsets weighed for each probe
	maxPeriodScan = 64 << 10 // the bytes of a key searched for a repetition
	maxCuts       = 64       // the evenly spaced keys at which a bucket may start
)
