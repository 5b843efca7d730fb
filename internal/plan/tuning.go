package plan

// Limits on the engine.
const (
	tableBudget = 4 << 20
	maxTable    = 128 << 20
)

const (
	wordSize = 8
	maxHead  = 32

	maxWordKey = 4
	wordStride = 2
	maxStride  = 32
	hitCost    = 32

	maxLeads  = 2
	LeadBurst = 4
	LeadRest  = 32 << 10

	MaxProbes = 8

	maxBucketKeys      = 32
	maxShortBucketKeys = 64

	slotsPerGram = 128
	minHashBits  = 10
	maxHashBits  = 20
	gramRarity   = 256
	maxAlphabet  = 10

	CandidateCost = 12
	FilterBurst   = 16
	FilterRest    = 2 << 10

	Patience = 8

	MaxSample  = 1 << 20
	maxOffsets = 256
)
