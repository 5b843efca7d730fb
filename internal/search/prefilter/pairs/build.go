// Package pairs is the prefilter for a set in AVX-512.
package pairs

import (
	"cmp"
	"math/bits"
	"slices"
	"sort"

	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/vector"
)

// MaxKeys is the most that it is tried for. With more, every bucket accepts nearly every hash.
const MaxKeys = 8000

const (
	// A false candidate takes as long as pairLookups shuffles do for one offset.
	pairLookups = 1500

	// Each byte of a key is taken to halve so many times how often text has those before it.
	bitsPerByte = 3
)

// A Filter has tables that are small enough for the registers of AVX-512. It makes a
// few tests at each offset. A test hashes two or three bytes into seven bits, and looks up
// which buckets have a key with that hash there. A table holds a group of eight buckets.
type Filter struct {
	shape  vector.PairShape
	Params []uint64 `doc:"is what the kernel for AVX-512 works from: 64 bytes each that scramble the bytes at even and at odd offsets, and then 128 bytes for each table. Those have a byte for each hash, with a bit for each bucket of keys that accepts it. Before all that, 64 bytes start with the bits to set in the input, and the number of tables."`

	rate int64 // how often an offset is expected to pass
}

// pairTests has the offsets that each test hashes, as the kernel does. All but the last byte
// are scrambled. A key of two bytes has two tests, since one hash lets too much through.
var pairTests = [...][]int{{0, 1}, {0, 1, 2}, {1, 2, 3}, {1, 0}, {3, 4, 5}, {5, 6, 7}}

// A hashSet has a bit for each of 128 hashes.
type hashSet [2]uint64

func (h hashSet) union(g hashSet) hashSet { return hashSet{h[0] | g[0], h[1] | g[1]} }

func (h hashSet) size() int64 { return int64(bits.OnesCount64(h[0]) + bits.OnesCount64(h[1])) }

// scramble returns seven bits that stand for the low six of c, at some offset. No two get the same.
func scramble(c byte, offset int) byte {
	c = (c&63*[...]byte{37, 101}[offset%2] + 11) & 127
	c ^= c >> 3
	return c * 83 & 127
}

// hashes returns those that a key can have in a test. A key that ends too soon can have any.
func hashes(m *freq.Model, key string, test []int) (set hashSet) {
	if slices.Max(test) >= len(key) {
		return hashSet{^uint64(0), ^uint64(0)}
	}
	addHashes(m, &set, key, test, 0)
	return set
}

// addHashes adds those of the bytes at some offsets, with each case variant of each, where h is that of the bytes before.
func addHashes(m *freq.Model, set *hashSet, key string, offsets []int, h byte) {
	for c := range m.Variants(key[offsets[0]]) {
		switch folded := c | m.FoldByte(0); {
		case folded != c && m.Canonical(folded) == m.Canonical(c): // a case variant stands for it
		case len(offsets) > 1:
			addHashes(m, set, key, offsets[1:], h^scramble(folded, offsets[0]))
		default:
			set[(h^folded)>>6&1] |= 1 << ((h ^ folded) % 64)
		}
	}
}

// New returns the shape that should cost least, with the false candidates that it lets through.
// The keys are sorted and cut into runs, and a bucket is some runs that follow each other.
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
		if f.rate = rate; bestCuts == nil || f.Cost() < best.Cost() {
			best, bestCuts = f, cuts
		}
	}
	best.Params = pairParams(m, best.shape, runs, bestCuts)
	return &best
}

// Cost estimates the time for an offset, where [freq.One] is the time for a false candidate.
func (f *Filter) Cost() int64 {
	return f.rate + int64(f.shape.Tests*(f.shape.Groups+2))*freq.One/pairLookups
}

// testSets are the hashes that some keys have in each test.
type testSets [len(pairTests)]hashSet

func (s *testSets) add(other *testSets) {
	for t := range s {
		s[t] = s[t].union(other[t])
	}
}

// passRate estimates how often so many tests pass an offset for a bucket of so many keys. Besides
// bytes that only hash like a key, they pass text that has the very bytes of one that they test.
func (s *testSets) passRate(tests, keys int) int64 {
	chance, tested := int64(freq.One), 1
	for t, set := range s[:tests] {
		if size := set.size(); size < 128 {
			// The hashes of keys are about half as common again in text as others.
			chance, tested = chance*size*(384-size)/(128*256), max(tested, slices.Max(pairTests[t])+1)
		}
	}
	return chance + int64(keys)*freq.One>>(bitsPerByte*tested+2)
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
			for half, word := range accepted {
				for ; word != 0; word &= word - 1 {
					set(128*(1+t*shape.Groups+bucket/freq.Buckets)+64*half+bits.TrailingZeros64(word), 1<<(bucket%freq.Buckets))
				}
			}
		}
	}
	params[0] = uint64(m.FoldByte(0)) | uint64(tables)<<8
	return params
}

// AddKernels asks for the kernel in its own shape.
func (f *Filter) AddKernels(k *vector.Kernels) { k.Pairs = append(k.Pairs, f.shape) }
