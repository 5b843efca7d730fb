// Package bitap is the prefilter for a set of up to eight keys. It runs the bitap algorithm, and needs no hashing.
package bitap

import "github.com/kmpgen/kmpgen/internal/search/freq"

// A Filter tests the first few bytes of each key at every offset. The keys are numbered from the shortest.
type Filter struct {
	Offsets *[256]uint64 `index:"byte" format:"0x%010x" doc:"sets bit k of byte i in entry c if byte i of key k is c."`
	Needs   uint64       `doc:"has bit k of byte i set if key k has a byte at offset i"`

	// EveryOther says that only every other byte of the input is looked at.
	EveryOther bool
}

// MaxKeys is the most keys that the prefilter takes, which is one for each bit of a byte.
const MaxKeys = 8

// The prefilter looks at every other byte if fewer than one offset in everyOtherRarity should then pass. That trades
// half the lookups for more false positives. The small sets of the benchmark show the effect.
const everyOtherRarity = 300

// testedOffsets is how many offsets of a key are tested. One more is tested if only every other byte is looked at.
// The remaining bytes of a 64-bit word let the search read four bytes of input between two tests.
const testedOffsets = 5

// New returns the prefilter for some keys.
func New(m *freq.Model, keys []string) *Filter {
	f := &Filter{Offsets: new([256]uint64)}
	f.EveryOther = everyOtherRate(m, keys) < freq.One/everyOtherRarity
	f.Needs = 0xFF << len(keys) & 0xFF // A bit that has no key needs a byte that never comes.
	offsets := testedOffsets
	if f.EveryOther {
		f.Needs |= f.Needs << 8
		offsets++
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
				if key[i]&0xE0 != 0xC0 { // In its own script, the first of a letter's two bytes is everywhere.
					chance = chance * int64(m.Freq[key[i]]) / freq.Certain
				}
			}
			rate += chance
		}
	}
	return rate
}
