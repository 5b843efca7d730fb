package search

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/internal/batch"
)

// byShiftOr is the filter for a large set that needs no vector instructions.
type byShiftOr struct{ *Machine }

// seek queues candidates from i up to end.
//
// The keys are in eight buckets, one for each bit of a byte. A gram, which is a run of a
// few bytes, has a word in the table with a byte for each of the places just before it.
// There it rules out the buckets that have no key with that gram at that distance. The
// words are shifted into line and ORed, and a place with a bucket left is a candidate.
func (m byShiftOr) seek(c *cursor, b []byte, i, end, arg int) int {
	q := &c.queue
	if m.Vector && func() bool {
		count, scanned := shiftOrKernel(b, i, end, &m.LaneParams[0], q.Out(), q.Want(end-i), &m.LaneTable[0])
		return filledBy(q, count, scanned)
	}() {
		return again
	}
	if len(b)-i > 32 {
		m.shiftOr(q, b[i:min(end+14, len(b))], i)
	} else {
		var padded [48]byte // the last rounds would read past the end
		m.shiftOr(q, padded[:copy(padded[:], b[i:])-m.Span+15], i)
	}
	return again
}

// shiftOr queues the candidates in b, which starts at the place given. Each round reads 11
// bytes from i on, and settles the places from i-4 to i+3.
func (m *Machine) shiftOr(q *batch.Queue, b []byte, place int) {
	i, count, want, carry := 0, 0, q.Want(len(b)), uint64(1<<32-1)
	for i < len(b)-10 {
		w := b[i : i+11 : i+11]
		x, y := m.ruledOut(w[3:]), m.ruledOut(w[7:])
		if m.StepTwo {
			x, y = x|m.ruledOut(w[1:])>>16, y|m.ruledOut(w[5:])>>16
		}
		if m.StepOne {
			x, y = x|m.ruledOut(w[2:])>>8|m.ruledOut(w)>>24, y|m.ruledOut(w[6:])>>8|m.ruledOut(w[4:])>>24
		}
		x, carry, i = carry|x|y<<32, y>>32, i+8
		if x != 1<<64-1 {
			// Gather a bit for each byte that has a bucket left.
			const low = 0x7f7f7f7f7f7f7f7f
			q.Put(count, place+i-12, (^x&low+low|^x)&^low*0x02040810204081>>56)
			if count++; count == want {
				break
			}
		}
	}
	q.Filled(count, place+i-4)
}

// ruledOut returns the word of the gram that b starts with.
func (m *Machine) ruledOut(b []byte) uint64 {
	return m.LaneTable[binary.LittleEndian.Uint32(b)&m.LaneMask*m.LaneHash>>(m.LaneShift&31)]
}

// derive fills in the table of grams. It first sets the bits of the buckets that a gram
// does not rule out, and then inverts them.
func (m byShiftOr) derive() {
	always := uint64(1)<<(64-8*m.Lanes) - 1 // the bits that no gram rules out
	for p := range m.Patterns {
		var start [16]byte
		key := start[:copy(start[:], m.keyOf(p))]
		w, length := binary.LittleEndian.Uint64(start[:]), min(len(key), 8)
		if m.Case.Folds {
			w = m.Case.Blur(w) << (64 - 8*length) >> (64 - 8*length)
		}
		order, bucket := uint64(length)<<56|bits.ReverseBytes64(w)>>8, 0
		for bucket < len(m.Cuts) && order >= m.Cuts[bucket] {
			bucket++
		}
		if m.Case.Unicode {
			always |= m.enterCases(key, 0, bucket)
		} else {
			always |= m.enterGrams(key, bucket)
		}
	}
	for i, allowed := range m.LaneTable[:] {
		m.LaneTable[i] = ^(allowed | always)
	}
}

// enterCases enters the grams of a key with each letter from key[i] on in each of its cases.
func (m *Machine) enterCases(key []byte, i, bucket int) (always uint64) {
	if i >= min(len(key), m.Lanes+3) {
		return m.enterGrams(key, bucket)
	}
	r, size := utf8.DecodeRune(key[i:])
	if size == 1 {
		return m.enterCases(key, i+1, bucket)
	}
	for other := m.Case.NextCase(r); ; other = m.Case.NextCase(other) {
		utf8.EncodeRune(key[i:], other)
		if always |= m.enterCases(key, i+size, bucket); other == r {
			return always
		}
	}
}

// enterGrams lets the grams of a key pass for its bucket. The key has zeros after it. It
// returns the bits for the offsets where too little of the key is left to rule anything out.
func (m *Machine) enterGrams(key []byte, bucket int) (always uint64) {
	for offset := 0; offset < m.Lanes; offset++ {
		// Where the key ends within the gram, enter it before all that may follow.
		bit, known := uint64(1)<<(56-8*offset+bucket), 8*min(max(len(key)-offset, 0), 4)
		endings := uint32(m.LaneMask)>>known + 1
		if known == 0 || endings > 32 {
			always |= bit
			continue
		}
		for gram := binary.LittleEndian.Uint32(key[offset : offset+4]); endings > 0; endings-- {
			m.LaneTable[(gram|(endings-1)<<known)&m.LaneMask*m.LaneHash>>m.LaneShift] |= bit
		}
	}
	return always
}
