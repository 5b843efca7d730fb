package plan

// This file has the thresholds of the plan itself. The thresholds of a prefilter are in its package. To measure a
// threshold, change it and run the group of the benchmark that its comment names, with -against the build before.

// The engine.
const (
	// MaxWrittenOut is the most entries in a table that is written out unasked. At about four
	// characters each, that is half of the 48 kB that a matcher may take besides its patterns.
	MaxWrittenOut = 6000

	// maxDerived is the most entries in a transition table that is derived. Deeper states are
	// seldom reached, and the first search pays for each page that it fills (size).
	maxDerived = 1 << 20

	// maxTable is the largest that can be asked for, in bytes: half a gigabyte of source.
	maxTable = 128 << 20
)

// The chain.
const (
	// retryEvery is how often the first prefilter is tried again. Finding out that it still does not pay
	// costs a few false positives, so the search for one key by vector, which is fastest, goes further (hostile).
	retryEvery         = 64 << 10
	retryEveryByVector = 256 << 10

	// A set tolerates more false positives than one key, since the automaton alone is several times
	// slower than what it would give up (everyday, small sets).
	keyTolerance = 4
	setTolerance = 32

	// An automaton that is too large for its table is worth avoiding even after a run of padding (yara).
	largeSetTolerance = 8 << 10

	// maxFewKeys is the most keys whose candidates go straight to the automaton, with no sieve.
	maxFewKeys = 8

	// A candidate that the automaton is started on costs as much as the automaton alone takes for
	// walkCost bytes, and one that the sieve rejects as it takes for sieveCost (hostile sets).
	walkCost  = 18
	sieveCost = 4

	// Where candidates are many, an automaton that is too large for its table takes slowAutomaton times
	// as long for a byte (yara).
	slowAutomaton = 3
)

// Short inputs.
const (
	// An input of fewer than minChainInput bytes is searched for one key with a single prefilter (short).
	minChainInput = 256

	// The chain of a few keys pays from minFilteredFew bytes on. That of many pays from minFilteredSet,
	// or half that if it skips bytes. If one offset in crowdedRarity should be a match, it pays only
	// from minFilteredCrowd on (real lines).
	minFilteredFew   = 17
	minFilteredSet   = 64
	minFilteredCrowd = 256
	crowdedRarity    = 100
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

	// A literal's key leaves out from minPadding to maxPadding bytes of padding at its start. The upper bound keeps
	// the time to compare them constant.
	minPadding = 6
	maxPadding = 256
)
