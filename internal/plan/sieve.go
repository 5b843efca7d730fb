package plan

import "math/bits"

// A Sieve tests the candidates of a large set by hashes of their first bytes, before the
// automaton is started on them.
type Sieve struct {
	Sieved     bool
	SieveHash  uint64  `doc:"hashes as many bytes of a word as the shortest key has"`
	SieveShift int     `doc:"leaves the top bits of the sieve's hashes"`
	WalkGap    int     `doc:"what a candidate costs more if it passes the sieve, in bytes"`
	Lengths    []uint8 `doc:"+is the sieve's three tables, interleaved. At the hash of some first bytes, each has the length of the shortest key that starts so, or 0."`
}

func newSieve(keys []string) Sieve {
	size := min(max(bits.Len(uint(len(keys)*sieveSlots)), minSieveBits), maxSieveBits)
	return Sieve{true, hashOfFirst(min(len(keys[0]), wordSize)), 64 - size, walkGap, make([]uint8, 3<<size)}
}

// Samples is the filter for sets whose keys are all long. It hashes the eight bytes
// at every SampleStride-th place, and each key enters those at its first SampleStride offsets.
type Samples struct {
	SampleStride int      `doc:"the distance between the samples"`
	SampleHash   uint64   `doc:"hashes a sample"`
	SampleShift  int      `doc:"leaves the top bits of that hash"`
	SampleBits   []uint64 `doc:"+has two bits set, in one word, for the hash of each sample of a key."`
}

// newSamples returns the filter with the longest stride whose table should stay in the cache.
func newSamples(keys []string) Samples {
	stride := min(len(keys[0])-wordSize+1, maxSampleStride, max(maxSamples/len(keys), minSampleStride))
	words := min(max(bits.Len(uint(len(keys)*stride*bitsPerSample/64)), minSampleBits), maxSampleBits)
	return Samples{stride, golden, 64 - words, make([]uint64, 1<<words)}
}
