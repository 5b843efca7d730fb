package plan

import "math/bits"

// Prefixes is the filter for large sets in which a few short keys leave shift-or only short grams.
// It looks keys up by their first two, four or eight bytes, each by as many as it has.
type Prefixes struct {
	PrefixSlots int     `doc:"how much of the table of prefixes is in use"`
	PrefixPairs []uint8 `doc:"+is 1 for the pairs of bytes that are a key, or start with one."`
	PrefixTable []uint8 `doc:"+is 1 for the hash of the first four or eight bytes of each longer key."`
}

func newPrefixes(keys []string) Prefixes {
	entries := len(keys)
	for _, key := range keys {
		if len(key) == 3 {
			entries += 255
		}
	}
	size := min(max(bits.Len(uint(entries*prefixSlots)), minPrefixBits), maxPrefixBits)
	return Prefixes{1 << size, make([]uint8, 1<<16), make([]uint8, 1<<maxPrefixBits)}
}
