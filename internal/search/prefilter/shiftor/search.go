package shiftor

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/search/prefilter"
	"github.com/kmpgen/kmpgen/internal/search/vector"
)

// Fill queues candidates from i up to end.
//
// The keys are in eight buckets, one for each bit of a byte. A gram, which is a run of a
// few bytes, has a word in the table with a byte for each of the offsets just before it.
// There it rules out the buckets that have no key with that gram at that distance. The
// words are shifted into line and ORed, and an offset with a bucket left is a candidate.
func (f *Filter) Fill(q *prefilter.Queue, b []byte, i, end int) bool {
	if f.HasKernel && vector.ShiftOrKernel(q, b, i, end, &f.Params[0], &f.Table[0]) {
		return true
	}
	if len(b)-i > 32 {
		f.portable(q, b[i:min(end+14, len(b))], i)
	} else {
		var padded [48]byte // the last rounds would read past the end
		f.portable(q, padded[:copy(padded[:], b[i:])-f.MinKeyLen+15], i)
	}
	return true
}

// portable queues the candidates in b, which starts at the place given. Each round reads 11
// bytes from i on, and settles the offsets from i-4 to i+3.
func (f *Filter) portable(q *prefilter.Queue, b []byte, offset int) {
	i, count, want, carry := 0, 0, q.Want(len(b)), uint64(1<<32-1)
	for i < len(b)-10 {
		w := b[i : i+11 : i+11]
		x, y := f.ruledOut(w[3:]), f.ruledOut(w[7:])
		if f.StepTwo {
			x, y = x|f.ruledOut(w[1:])>>16, y|f.ruledOut(w[5:])>>16
		}
		if f.StepOne {
			x, y = x|f.ruledOut(w[2:])>>8|f.ruledOut(w)>>24, y|f.ruledOut(w[6:])>>8|f.ruledOut(w[4:])>>24
		}
		x, carry, i = carry|x|y<<32, y>>32, i+8
		if x != 1<<64-1 {
			// Gather a bit for each byte that has a bucket left.
			const low = 0x7f7f7f7f7f7f7f7f
			q.Put(count, offset+i-12, (^x&low+low|^x)&^low*0x02040810204081>>56)
			if count++; count == want {
				break
			}
		}
	}
	q.Filled(count, offset+i-4)
}

// ruledOut returns the word of the gram that b starts with.
func (f *Filter) ruledOut(b []byte) uint64 {
	return f.Table[binary.LittleEndian.Uint32(b)&f.Mask*f.Hash>>(f.Shift&31)]
}

// Derive fills in the table of grams. It first sets the bits of the buckets that a gram
// does not rule out, and then inverts them.
func (f *Filter) Derive(keys int, keyOf func(int) string) {
	always := uint64(1)<<(64-8*f.Lanes) - 1 // the bits that no gram rules out
	for k := 0; k < keys; k++ {
		var start [16]byte
		key := start[:copy(start[:], keyOf(k))]
		w, length := binary.LittleEndian.Uint64(start[:]), min(len(key), 8)
		if f.Case.Folds {
			w = f.Case.Fold(w) << (64 - 8*length) >> (64 - 8*length)
		}
		order, bucket := uint64(length)<<56|bits.ReverseBytes64(w)>>8, 0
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
		if always |= f.enterCases(key, i+size, bucket); other == r {
			return always
		}
	}
}

// enterGrams lets the grams of a key pass for its bucket. The key has zeros after it. It
// returns the bits for the offsets where too little of the key is left to rule anything out.
func (f *Filter) enterGrams(key []byte, bucket int) (always uint64) {
	for offset := 0; offset < f.Lanes; offset++ {
		// Where the key ends within the gram, enter it before all that may follow.
		bit, known := uint64(1)<<(56-8*offset+bucket), 8*min(max(len(key)-offset, 0), 4)
		endings := uint32(f.Mask)>>known + 1
		if known == 0 || endings > 32 {
			always |= bit
			continue
		}
		for gram := binary.LittleEndian.Uint32(key[offset : offset+4]); endings > 0; endings-- {
			f.Table[(gram|(endings-1)<<known)&f.Mask*f.Hash>>f.Shift] |= bit
		}
	}
	return always
}
