package plan

// Grams are the runs of GramSize bytes at the first Stride offsets of a key. A search
// that looks at one gram of the input in every Stride cannot step over a match.
//
// The gram at the start of the little-endian word w has the entry
// w*GramHash>>(64-gramBits) of GramTable. The low bits of GramHash are zero, so the rest of
// w drops out of the product. The entry is 1 + the last offset of that gram, or 0.
type Grams struct {
	GramSize  int
	Stride    int                   `doc:"the distance between the grams that are looked at"`
	GramHash  uint64                `doc:"hashes the bytes of a gram, and drops the rest of a word"`
	GramTable *[1 << gramBits]uint8 `doc:"has, at the hash of each of the key's grams, 1 + its last offset."`
}

// golden is a multiplier that spreads values evenly: the fractional bits of φ.
const golden = 0x9e3779b97f4a7c15

// grams returns the shortest grams of key that are rare, since the shorter the gram,
// the longer the stride.
func (m *model) grams(key string) Grams {
	spellings := int64(1)
	for size := 1; ; size++ {
		spellings *= int64(m.alphabet)
		if size < min((len(key)+2)/gramShare, wordSize) {
			continue
		}
		g := Grams{GramSize: size, Stride: min(len(key)-size+1, maxStride), GramHash: hashOfFirst(size), GramTable: new([1 << gramBits]uint8)}
		for at := range g.Stride {
			g.GramTable[m.slot(&g, key[at:at+size])] = uint8(at + 1)
		}
		// Hits in a sample include the table's own collisions, about as many again.
		if size == wordSize || m.sample == "" && int64(g.Stride)*gramRarity <= spellings || m.sample != "" && m.hits(&g)*gramRarity <= 2*len(m.sample) {
			return g
		}
	}
}

// hashOfFirst returns a multiplier that hashes the first n bytes of a little-endian word.
func hashOfFirst(n int) uint64 {
	unused := 64 - 8*n
	return (golden>>unused | 1) << unused
}

// slot returns the entry for the gram that s starts with.
func (m *model) slot(g *Grams, s string) uint64 { return m.Word(s) * g.GramHash >> (64 - gramBits) }

// hits counts the places in the sample that have one of the grams.
func (m *model) hits(g *Grams) (n int) {
	for i := range len(m.sample) {
		n += int(min(g.GramTable[m.slot(g, m.sample[i:])], 1))
	}
	return n
}
