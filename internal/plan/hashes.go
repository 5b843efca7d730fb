package plan

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"sort"
)

// Two unrelated odd multipliers, so that a string which collides in one table
// is unlikely to in the other: the fractional bits of φ and of √3.
const (
	gramSeed  = 0x9e3779b97f4a7c15
	startSeed = 0xbb67ae8584caa73b
)

// wordCaseBits is what a word is ORed with before it is hashed, under case folding.
// That also merges some bytes that are not letters, which a filter can afford.
const wordCaseBits = 0x2020202020202020

// Hashes is a set of strings of Size bytes that may err towards yes. The
// little-endian word w is in it if entry w*Multiplier>>Shift of Table is set. The
// low bits of Multiplier are zero, so bytes of w past Size drop out of the product.
type Hashes struct {
	Size       int
	Multiplier uint64
	Shift      int

	// In a split set, w is also looked up with LongMultiplier, for LongSize bytes.
	LongSize       int
	LongMultiplier uint64

	// An entry is a bit if the table is packed, and otherwise a byte, '0' or '1',
	// which is quicker to test: on 50 words a sweep runs at 6.4 GB/s, against 3.4.
	Table string
}

// newHashes returns the set of the grams at the first offsets of the keys. Grams
// have size bytes, or long bytes if that is not 0 and their key has as many.
func newHashes(keys []string, size, long, offsets int, fold bool, seed uint64, packed bool) Hashes {
	h := Hashes{Size: size, Multiplier: multiplier(seed, size), LongSize: long, LongMultiplier: multiplier(seed, long)}
	var products []uint64
	for _, key := range keys {
		size, multiplier := h.Size, h.Multiplier
		if long > 0 && len(key) >= long {
			size, multiplier = h.LongSize, h.LongMultiplier
		}
		for at := range offsets {
			products = append(products, word(key[at:at+size], fold)*multiplier)
		}
	}
	slices.Sort(products)
	products = slices.Compact(products)

	tableBits := min(max(bits.Len(uint(len(products)*slotsPerGram-1)), minHashBits), maxHashBits, 8*max(size, long))
	table := make([]byte, 1<<tableBits/8)
	if !packed {
		table = slices.Repeat([]byte{'0'}, 1<<tableBits)
	}
	h.Shift = 64 - tableBits
	for _, product := range products {
		if i := product >> h.Shift; packed {
			table[i/8] |= 1 << (i % 8)
		} else {
			table[i] = '1'
		}
	}
	h.Table = string(table)
	return h
}

// multiplier returns the seed's top bits, made odd, which permute the grams of a size.
func multiplier(seed uint64, size int) uint64 {
	unused := 64 - 8*size
	return (seed>>unused | 1) << unused
}

// splitSize returns the gram size for the longer keys, if a few short keys would
// otherwise make the grams of all of them common. It returns 0 if not.
func (m *model) splitSize(keys []string) (best int) {
	// chance is how often a gram of each size occurs, in units of 2^-32.
	var chance [wordSize + 1]int64
	for size, c := 0, int64(1<<32); size <= wordSize; size, c = size+1, c/int64(m.alphabet) {
		chance[size] = c
	}
	// rate estimates how often some key's gram occurs.
	rate := func(long int) int64 {
		short := sort.Search(len(keys), func(i int) bool { return len(keys[i]) >= long })
		return int64(short)*chance[len(keys[0])] + int64(len(keys)-short)*chance[long]
	}
	least := int64(1 << 32 / splitRarity)
	if len(keys[0]) >= wordSize || rate(len(keys[0])) < 2*least {
		return 0
	}
	for long := len(keys[0]) + 1; long <= wordSize; long++ {
		if r := rate(long); r < least {
			best, least = long, r
		}
	}
	return best
}

// word returns up to 8 bytes as the filter loads them.
func word(s string, fold bool) uint64 {
	var b [wordSize]byte
	copy(b[:], s)
	w := binary.LittleEndian.Uint64(b[:])
	if fold {
		w |= wordCaseBits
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
			if m.hits(newHashes(keys, size, 0, stride, m.fold, gramSeed, false))*rarity <= 2*len(m.sample) {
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
