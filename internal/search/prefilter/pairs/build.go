// Package pairs is the prefilter for sets of up to a few thousand keys on a CPU with AVX-512.
package pairs

import (
	"cmp"
	"math/bits"
	"slices"
	"sort"

	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/vector"
)

// MaxKeys is the most keys that the prefilter is tried for. With more, every bucket accepts nearly every hash.
const MaxKeys = 8000

const (
	// A false positive takes as long as pairLookups shuffles take for one offset.
	pairLookups = 1500

	// Each further byte of a key is assumed to make a match in text rarer by bitsPerByte bits.
	bitsPerByte = 3
)

// A Filter has tables that are small enough for the registers of AVX-512, and makes a few tests at each offset.
// A test hashes two or three bytes into seven bits, and looks up which buckets have a key with that hash there.
// One table holds a group of eight buckets.
type Filter struct {
	shape vector.PairShape

	// Params is all that the kernel works from, in blocks of 64 bytes. The first block starts with the case bit and
	// the number of tables. The next two scramble the bytes at even and at odd offsets. Each table then takes two
	// blocks, and has a byte for each hash, with a bit for each bucket that accepts the hash.
	Params []uint64 `doc:"has the tables of the AVX-512 kernel, which say which buckets of keys accept each hash."`

	// rate is how often an offset is expected to pass, out of [freq.One].
	rate int64
}

// pairTests has the offsets that each test hashes, as the kernel does. All but the last byte
// are scrambled. A key of two bytes has two tests, since one hash lets too much through.
var pairTests = [...][]int{{0, 1}, {0, 1, 2}, {1, 2, 3}, {1, 0}, {3, 4, 5}, {5, 6, 7}}

// A hashSet has a bit for each of 128 hashes.
type hashSet [2]uint64

func (h hashSet) union(g hashSet) hashSet { return hashSet{h[0] | g[0], h[1] | g[1]} }

func (h hashSet) size() int64 { return int64(bits.OnesCount64(h[0]) + bits.OnesCount64(h[1])) }

// scramble returns seven bits that stand for the low six bits of c at some offset. No two inputs get the same result.
func scramble(c byte, offset int) byte {
	c = (c&63*[...]byte{37, 101}[offset%2] + 11) & 127
	c ^= c >> 3
	return c * 83 & 127
}

// hashes returns the hashes that a key can have in a test. A key that ends before the tested bytes can have any.
func hashes(m *freq.Model, key string, test []int) (set hashSet) {
	if slices.Max(test) >= len(key) {
		return hashSet{^uint64(0), ^uint64(0)}
	}
	addHashes(m, &set, key, test, 0)
	return set
}

// addHashes adds to a set the hashes of the key's bytes at some offsets, in each of their case variants.
// The bytes before those offsets have the hash h.
func addHashes(m *freq.Model, set *hashSet, key string, offsets []int, h byte) {
	for c := range m.Variants(key[offsets[0]]) {
		folded := c | m.FoldByte(0)
		switch {
		case folded != c && m.Canonical(folded) == m.Canonical(c):
			// The kernel folds c to another variant, which is added in its turn.
		case len(offsets) > 1:
			addHashes(m, set, key, offsets[1:], h^scramble(folded, offsets[0]))
		default:
			hash := (h ^ folded) & 127
			set[hash/64] |= 1 << (hash % 64)
		}
	}
}

// New returns the prefilter in the shape that should take least time, its false positives included.
// The keys are sorted and divided into runs, and a bucket is some consecutive runs.
func New(m *freq.Model, keys []string) *Filter {
	keys = slices.Clone(keys)
	sort.Slice(keys, func(i, j int) bool {
		x, y := keys[i], keys[j]
		return cmp.Or(min(len(x), freq.WordSize)-min(len(y), freq.WordSize), cmp.Compare(x, y)) < 0
	})
	starts := freq.BucketStarts(len(keys), func(i int) int { return min(len(keys[i]), freq.WordSize) })
	runs := make([]testSets, len(starts)-1)
	for n := range runs {
		for _, key := range keys[starts[n]:starts[n+1]] {
			for t, test := range pairTests {
				runs[n][t] = runs[n][t].union(hashes(m, key, test))
			}
		}
	}

	var best Filter
	var bestCuts []int
	for _, shape := range vector.PairShapes {
		f := Filter{shape: shape}
		if bestCuts != nil && best.Cost() <= f.Cost() {
			break
		}
		// The costs are asked for in order, so each bucket is the one before it and one more run.
		var sets testSets
		cuts, rate := freq.CheapestCuts(len(starts), shape.Groups*freq.Buckets, func(from, to int) int64 {
			if to == from+1 {
				sets = testSets{}
			}
			sets.add(&runs[to-1])
			return sets.passRate(shape.Tests, starts[to]-starts[from])
		})
		f.rate = rate
		if bestCuts == nil || f.Cost() < best.Cost() {
			best, bestCuts = f, cuts
		}
	}
	best.Params = pairParams(m, best.shape, runs, bestCuts)
	return &best
}

// Cost estimates the time for one offset, where [freq.One] is the time for a false positive.
func (f *Filter) Cost() int64 {
	return f.rate + int64(f.shape.Tests*(f.shape.Groups+2))*freq.One/pairLookups
}

// Groups returns how many groups of eight buckets the prefilter looks up in each test.
func (f *Filter) Groups() int { return f.shape.Groups }

// testSets are the hashes that some keys have in each test.
type testSets [len(pairTests)]hashSet

func (s *testSets) add(other *testSets) {
	for t := range s {
		s[t] = s[t].union(other[t])
	}
}

// passRate estimates how often an offset passes the first tests for a bucket of some keys. Text passes if it only
// hashes like a key, and also if it has the very bytes of a key that are tested.
func (s *testSets) passRate(tests, keys int) int64 {
	chance := int64(freq.One)
	testedBytes := 1
	for t, set := range s[:tests] {
		if size := set.size(); size < 128 {
			// In text, the hashes of keys are about 1.5 times as common as other hashes.
			chance = chance * size * (384 - size) / (128 * 256)
			testedBytes = max(testedBytes, slices.Max(pairTests[t])+1)
		}
	}
	return chance + int64(keys)*freq.One>>(bitsPerByte*testedBytes+2)
}

// pairParams lays out the prefilter for the kernel, given the first run of each bucket.
func pairParams(m *freq.Model, shape vector.PairShape, runs []testSets, cuts []int) []uint64 {
	tables := shape.Tests * shape.Groups
	params := make([]uint64, 8+16*(1+tables))
	set := func(at int, bits byte) { params[8+at/8] |= uint64(bits) << (at % 8 * 8) }
	for c := range 128 {
		set(c, scramble(byte(c), c/64))
	}
	for bucket := range shape.Groups * freq.Buckets {
		var sets testSets
		for n := cuts[bucket]; n < cuts[bucket+1]; n++ {
			sets.add(&runs[n])
		}
		for t, accepted := range sets[:shape.Tests] {
			table := 128 * (1 + t*shape.Groups + bucket/freq.Buckets)
			for half, word := range accepted {
				for ; word != 0; word &= word - 1 {
					set(table+64*half+bits.TrailingZeros64(word), 1<<(bucket%freq.Buckets))
				}
			}
		}
	}
	params[0] = uint64(m.FoldByte(0)) | uint64(tables)<<8
	return params
}

// AddKernels asks for the kernel in the shape of this prefilter.
func (f *Filter) AddKernels(k *vector.Kernels) { k.Pairs = append(k.Pairs, f.shape) }
