package plan

import "github.com/kmpgen/kmpgen/internal/filter/bitap"

// fewOffsets is how many offsets of a key it tests, or one more if it looks at every other byte.
// The other bytes of a word let it read four bytes of input between two tests.
const fewOffsets = 5

func (m *model) fewKeys(keys []string) bitap.Filter {
	f, offsets := bitap.Filter{Places: new([256]uint64), EveryOther: m.everyOtherRate(keys) < one/everyOtherRarity}, fewOffsets
	if f.Needs = 0xFF << len(keys) & 0xFF; f.EveryOther { // a key that is not there fits nowhere
		f.Needs, offsets = f.Needs|f.Needs<<8, offsets+1
	}
	for k, key := range keys {
		for i := range min(len(key), offsets) {
			f.Needs |= 1 << (8*i + k)
			for c := range m.Twins(key[i]) {
				f.Places[c] |= 1 << (8*i + k)
			}
		}
	}
	return f
}

// everyOtherRate estimates how often a place passes if only the even offsets of the keys are
// tested, or only the odd ones.
func (m *model) everyOtherRate(keys []string) (rate int64) {
	for _, key := range keys {
		for first := range 2 {
			chance := int64(one / 2)
			for i := first; i < min(len(key), fewOffsets+1); i += 2 {
				chance = chance * int64(m.freq[key[i]]) / certain
			}
			rate += chance
		}
	}
	return rate
}
