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
// little-endian word w is in it if Table[w*Multiplier>>Shift] is '1'. The low
// bits of Multiplier are zero, so bytes of w past Size drop out of the product.
type Hashes struct {
	Size       int
	Table      string
	Multiplier uint64
	Shift      int
}

// newHashes returns the set of the grams at the first offsets of the keys.
func newHashes(keys []string, size, offsets int, fold bool, seed uint64) Hashes {
	var grams []uint64
	for _, key := range keys {
		for at := range offsets {
			grams = append(grams, word(key[at:at+size], fold))
		}
	}
	slices.Sort(grams)
	grams = slices.Compact(grams)

	// The multiplier's top bits, made odd, permute the grams of this size.
	unused := 64 - 8*size
	h := Hashes{Size: size, Multiplier: (seed>>unused | 1) << unused}
	tableBits := min(max(bits.Len(uint(len(grams)*slotsPerGram-1)), minHashBits), maxHashBits, 8*size)
	h.Shift = 64 - tableBits
	table := slices.Repeat([]byte{'0'}, 1<<tableBits)
	for _, gram := range grams {
		table[gram*h.Multiplier>>h.Shift] = '1'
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
	spellings := int64(1)
	for size := 1; size < longest; size++ {
		spellings *= int64(m.alphabet)
		stride := min(window-size+1, maxStride)
		if m.sample != nil {
			if m.hits(newHashes(keys, size, stride, m.fold, gramSeed))*gramRarity <= len(m.sample) {
				return size
			}
		} else if int64(len(keys)*stride)*gramRarity <= spellings {
			return size
		}
	}
	return longest
}

// hits counts the places in the sample that h has.
func (m *model) hits(h Hashes) (n int) {
	for i := range len(m.sample) - wordSize + 1 {
		n += int(h.Table[word(string(m.sample[i:i+wordSize]), m.fold)*h.Multiplier>>h.Shift] - '0')
	}
	return n
}
