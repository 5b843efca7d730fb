package shiftor

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/search/freq"
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
	"github.com/kmpgen/kmpgen/internal/search/vector"
)

// Fill queues candidates from i up to end, by the shift-or algorithm.
//
// The keys are in eight buckets, one for each bit of a byte. A gram is a run of a few bytes, and its word in the table
// has a byte for each of the offsets just before the gram. That byte rules out the buckets that have no key with the
// gram at that distance. The words are shifted into line and ORed, and an offset with a bucket left is a candidate.
func (f *Filter) Fill(q *prefilter.Queue, b []byte, i, end int) bool {
	if f.HasKernel && vector.ShiftOrKernel(q, b, i, end, &f.Params[0], &f.Table[0]) {
		return true
	}
	if len(b)-i > 32 {
		f.portable(q, b[i:min(end+14, len(b))], i)
	} else {
		// The last rounds would read past the end, so they get a copy with zeros after it.
		var padded [48]byte
		n := copy(padded[:], b[i:])
		f.portable(q, padded[:n-f.MinKeyLen+15], i)
	}
	return true
}

// portable queues the candidates in b, which starts at offset base of the input. Each round reads 11 bytes from i on,
// and settles the offsets from i-4 to i+3.
func (f *Filter) portable(q *prefilter.Queue, b []byte, base int) {
	i, count := 0, 0
	want := q.Want(len(b))
	carry := uint64(1<<32 - 1) // The four offsets before b are ruled out.
	for i < len(b)-10 {
		w := b[i : i+11 : i+11]
		x, y := f.ruledOut(w[3:]), f.ruledOut(w[7:])
		if f.StepTwo {
			x |= f.ruledOut(w[1:]) >> 16
			y |= f.ruledOut(w[5:]) >> 16
		}
		if f.StepOne {
			x |= f.ruledOut(w[2:])>>8 | f.ruledOut(w)>>24
			y |= f.ruledOut(w[6:])>>8 | f.ruledOut(w[4:])>>24
		}
		settled := carry | x | y<<32
		carry = y >> 32
		i += 8
		if settled != 1<<64-1 {
			q.Put(count, base+i-12, freq.NonzeroBytes(^settled))
			count++
			if count == want {
				break
			}
		}
	}
	q.Filled(count, base+i-4)
}

// ruledOut returns the word of the gram that b starts with.
func (f *Filter) ruledOut(b []byte) uint64 {
	return f.Table[binary.LittleEndian.Uint32(b)&f.Mask*f.Hash>>(f.Shift&31)]
}

// Derive fills in the table of grams. It first sets the bits of the buckets that each gram allows, and then inverts
// the table.
func (f *Filter) Derive(keys int, keyOf func(int) string) {
	always := uint64(1)<<(64-8*f.Lanes) - 1 // No gram rules out these bits.
	for k := 0; k < keys; k++ {
		var start [16]byte
		key := start[:copy(start[:], keyOf(k))]
		w := binary.LittleEndian.Uint64(start[:])
		length := min(len(key), 8)
		if f.Case.Folds {
			w = f.Case.Fold(w) << (64 - 8*length) >> (64 - 8*length)
		}
		// The buckets are sorted by the length of a key, and then by its first bytes.
		order := uint64(length)<<56 | bits.ReverseBytes64(w)>>8
		bucket := 0
		for bucket < len(f.Cuts) && order >= f.Cuts[bucket] {
			bucket++
		}
		if f.Case.Unicode {
			always |= f.enterCases(key, 0, bucket)
		} else {
			always |= f.enterGrams(key, bucket)
		}
	}
	for i, allowed := range f.Table[:] {
		f.Table[i] = ^(allowed | always)
	}
}

// enterCases enters the grams of a key with each letter from key[i] on in each of its cases.
func (f *Filter) enterCases(key []byte, i, bucket int) (always uint64) {
	if i >= min(len(key), f.Lanes+3) {
		return f.enterGrams(key, bucket)
	}
	r, size := utf8.DecodeRune(key[i:])
	if size == 1 {
		return f.enterCases(key, i+1, bucket)
	}
	for other := f.Case.NextCase(r); ; other = f.Case.NextCase(other) {
		utf8.EncodeRune(key[i:], other)
		always |= f.enterCases(key, i+size, bucket)
		if other == r {
			return always
		}
	}
}

// enterGrams lets the grams of a key pass for its bucket. The key has zeros after it. The result has the bits for the
// offsets where too little of the key is left to rule anything out.
func (f *Filter) enterGrams(key []byte, bucket int) (always uint64) {
	for offset := 0; offset < f.Lanes; offset++ {
		bit := uint64(1) << (56 - 8*offset + bucket)
		// If the key ends within the gram, the gram is entered with every ending that may follow.
		knownBits := 8 * min(max(len(key)-offset, 0), 4)
		endings := uint32(f.Mask)>>knownBits + 1
		if knownBits == 0 || endings > 32 {
			always |= bit
			continue
		}
		gram := binary.LittleEndian.Uint32(key[offset : offset+4])
		for ending := uint32(0); ending < endings; ending++ {
			f.Table[(gram|ending<<knownBits)&f.Mask*f.Hash>>f.Shift] |= bit
		}
	}
	return always
}
