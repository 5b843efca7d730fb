package plan

// Prefixes is the filter for large sets in which a few short keys leave shift-or only short grams.
// It looks keys up by their first two, four or eight bytes, each by as many as it has.
type Prefixes struct {
	PrefixTable []uint8 `doc:"+is 1 at the entry for the prefix of each key."`
}

func newPrefixes() Prefixes { return Prefixes{make([]uint8, 1<<16+1<<19)} }
