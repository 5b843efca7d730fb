// Package bitap is the prefilter for a set of up to eight keys, which needs no hashing.
package bitap

import "github.com/kmpgen/kmpgen/internal/search/freq"

// A Filter tests the first few bytes of each key at every offset.
type Filter struct {
	Offsets *[256]uint64 `index:"byte" format:"0x%010x" doc:"says where the keys have each byte. Bit k of byte i is set if key k has it at offset i, where the keys are counted from the shortest."`
	Needs   uint64       `doc:"has bit k of byte i set if key k has a byte at offset i"`

	EveryOther bool // it looks at only one byte of the input in two
}

// MaxKeys is the most keys that it takes: one for each bit of a byte.
const MaxKeys = 8

// It looks at every other byte if fewer than one offset in everyOtherRarity should then pass. That
// trades half the lookups for more false positives, which the benchmark's small sets show.
const everyOtherRarity = 300

// testedOffsets is how many offsets of a key it tests, or one more if it looks at every other byte.
// The other bytes of a word let it read four bytes of input between two tests.
const testedOffsets = 5

// New returns the prefilter for some keys.
func New(m *freq.Model, keys []string) *Filter {
	f, offsets := &Filter{Offsets: new([256]uint64), EveryOther: everyOtherRate(m, keys) < freq.One/everyOtherRarity}, testedOffsets
	if f.Needs = 0xFF << len(keys) & 0xFF; f.EveryOther { // a key that is not there fits nowhere
		f.Needs, offsets = f.Needs|f.Needs<<8, offsets+1
	}
	for k, key := range keys {
		for i := range min(len(key), offsets) {
			f.Needs |= 1 << (8*i + k)
			for c := range m.Variants(key[i]) {
				f.Offsets[c] |= 1 << (8*i + k)
			}
		}
	}
	return f
}

// everyOtherRate estimates how often an offset passes if only the even offsets of the keys are
// tested, or only the odd ones.
func everyOtherRate(m *freq.Model, keys []string) (rate int64) {
	for _, key := range keys {
		for first := range 2 {
			chance := int64(freq.One / 2)
			for i := first; i < min(len(key), testedOffsets+1); i += 2 {
				chance = chance * int64(m.Freq[key[i]]) / freq.Certain
			}
			rate += chance
		}
	}
	return rate
}
