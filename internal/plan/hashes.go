package plan

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// Two unrelated odd multipliers, so that a string which collides in one table
// is unlikely to in the other: the fractional bits of φ and of √3.
const (
	gramSeed  = 0x9e3779b97f4a7c15
	startSeed = 0xbb67ae8584caa73b
)

// CaseBits is what a word is ORed with before it is hashed, under case folding.
// That also merges some bytes that are not letters, which a filter can afford.
const CaseBits = 0x2020202020202020

// Hashes is a set of strings of Size bytes that may err towards yes. The
// little-endian word w is in it if entry w*Multiplier>>Shift of Table is set. The
// low bits of Multiplier are zero, so bytes of w past Size drop out of the product.
type Hashes struct {
	Size       int
	Multiplier uint64
	Shift      int

	// An entry is a bit if the table is Packed, and otherwise a byte, '0' or '1',
	// which is quicker to test: on 50 words a sweep runs at 6.4 GB/s, against 3.4.
	Table  string
	Packed bool
}

// newHashes returns the set of the grams at the first offsets of the keys.
func newHashes(keys []string, size, offsets int, fold bool, seed uint64, packed bool) Hashes {
	var grams []uint64
	for _, key := range keys {
		for at := range offsets {
			grams = append(grams, word(key[at:at+size], fold))
		}
	}
	slices.Sort(grams)
	grams = slices.Compact(grams)

	// The seed's top bits, made odd, permute the grams of this size.
	unused := 64 - 8*size
	tableBits := min(max(bits.Len(uint(len(grams)*slotsPerGram-1)), minHashBits), maxHashBits, 8*size)
	h := Hashes{Size: size, Multiplier: (seed>>unused | 1) << unused, Shift: 64 - tableBits, Packed: packed}
	table := make([]byte, 1<<tableBits/8)
	if !h.Packed {
		table = slices.Repeat([]byte{'0'}, 1<<tableBits)
	}
	for _, gram := range grams {
		if i := gram * h.Multiplier >> h.Shift; h.Packed {
			table[i/8] |= 1 << (i % 8)
		} else {
			table[i] = '1'
		}
	}
	h.Table = string(table)
	return h
}

// word returns up to 8 bytes as the filter loads them.
func word(s string, fold bool) uint64 {
	var b [wordSize]byte
	copy(b[:], s)
	w := binary.LittleEndian.Uint64(b[:])
	if fold {
		w |= CaseBits
	}
	return w
}

// gramSize returns the shortest gram that is rare, since the shorter the gram,
// the longer the stride.
func (m *model) gramSize(keys []string, window int) int {
	longest := min(window, wordSize)
	rarity := gramRarity
	if len(keys) > 1 {
		rarity = setGramRarity
	}
	spellings := int64(1)
	for size := 1; size < longest; size++ {
		spellings *= int64(m.alphabet)
		if size < (window+2)/gramShare {
			continue
		}
		stride := min(window-size+1, maxStride)
		if m.sample != nil {
			// These hits include the table's own collisions, about as many again.
			if m.hits(newHashes(keys, size, stride, m.fold, gramSeed, false))*rarity <= 2*len(m.sample) {
				return size
			}
		} else if int64(len(keys)*stride)*int64(rarity) <= spellings {
			return size
		}
	}
	return longest
}

// hits counts the places in the sample that h has. It is not packed.
func (m *model) hits(h Hashes) (n int) {
	for i := range len(m.sample) - wordSize + 1 {
		n += int(h.Table[word(string(m.sample[i:i+wordSize]), m.fold)*h.Multiplier>>h.Shift] - '0')
	}
	return n
}
