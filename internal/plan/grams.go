package plan

import "encoding/binary"

// Grams are the runs of GramSize bytes at the first Stride offsets of a key. A search
// that looks at one gram of the input in every Stride cannot step over a match.
//
// The gram at the start of the little-endian word w has the entry
// w*GramHash>>GramShift of GramTable. The low bits of GramHash are zero, so the rest of
// w drops out of the product. The entry is 1 + the last offset of that gram, or 0.
type Grams struct {
	GramSize, Stride int
	GramHash         uint64
	GramTable        [1 << gramBits]uint8
}

// GramShift leaves the top bits of a gram's hash.
const GramShift = 64 - gramBits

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
		unused := 64 - 8*size
		g := Grams{GramSize: size, Stride: min(len(key)-size+1, maxStride), GramHash: (golden>>unused | 1) << unused}
		for at := range g.Stride {
			g.GramTable[m.slot(&g, []byte(key[at:at+size]))] = uint8(at + 1)
		}
		// Hits in a sample include the table's own collisions, about as many again.
		if size == wordSize || m.sample == nil && int64(g.Stride)*gramRarity <= spellings || m.sample != nil && m.hits(&g)*gramRarity <= 2*len(m.sample) {
			return g
		}
	}
}

// slot returns the entry for the gram that b starts with. Folding sets the case bit of
// every byte. That also merges some that are not letters, which a filter can afford.
func (m *model) slot(g *Grams, b []byte) uint64 {
	var word [wordSize]byte
	copy(word[:], b)
	w := binary.LittleEndian.Uint64(word[:])
	if m.fold {
		w |= 0x2020202020202020
	}
	return w * g.GramHash >> GramShift
}

// hits counts the places in the sample that have one of the grams.
func (m *model) hits(g *Grams) (n int) {
	for i := range m.sample {
		n += int(min(g.GramTable[m.slot(g, m.sample[i:])], 1))
	}
	return n
}
