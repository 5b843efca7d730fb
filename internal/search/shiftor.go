package search

import (
	"encoding/binary"
	"math/bits"
)

// shiftOr fills out with blocks of candidates among the places from i up to end, and
// returns how many it filled and where it stopped.
//
// The keys are in eight buckets, one for each bit of a byte. A gram, which is a run of a
// few bytes, has a word in the table with a byte for each of the places just before it.
// There it rules out the buckets that have no key with that gram at that distance. The
// words are shifted into line and ORed, and a place with a bucket left is a candidate.
func (m *Machine) shiftOr(b []byte, i, end int, out []block) (count, scanned int) {
	// Each round reads 11 bytes from i on, and settles the places from i-4 to i+3.
	b = b[: end+14 : end+14]
	carry := uint64(1<<32 - 1)
	for i = max(i, 0); i < len(b)-10; {
		w := b[i : i+11]
		x, y := m.ruledOut(w[3:]), m.ruledOut(w[7:])
		if m.StepTwo {
			x, y = x|m.ruledOut(w[1:])>>16, y|m.ruledOut(w[5:])>>16
		}
		if m.StepOne {
			x, y = x|m.ruledOut(w[2:])>>8|m.ruledOut(w)>>24, y|m.ruledOut(w[6:])>>8|m.ruledOut(w[4:])>>24
		}
		x, carry, i = carry|x|y<<32, y>>32, i+8
		if x != 1<<64-1 {
			out[count] = block{i - 12, ^x}
			if count++; count == len(out) {
				break
			}
		}
	}
	for j, k := range out[:count] {
		// Gather a bit for each byte that is not zero.
		const low = 0x7f7f7f7f7f7f7f7f
		out[j].mask = (k.mask&low + low | k.mask) &^ low * 0x02040810204081 >> 56
	}
	return count, min(i-4, end)
}

// ruledOut returns the word of the gram that b starts with.
func (m *Machine) ruledOut(b []byte) uint64 {
	return m.LaneTable[binary.LittleEndian.Uint32(b)&m.LaneMask*m.LaneHash>>(m.LaneShift&31)]
}

// deriveShiftOr fills in the table. It first sets the bits of the buckets that a gram
// does not rule out, and then inverts them.
func (m *Machine) deriveShiftOr() {
	always := uint64(1)<<(64-8*m.Lanes) - 1 // the bits that no gram rules out
	for p := range m.Patterns {
		key := m.keyOf(p)
		order, bucket := uint64(min(len(key), 8))<<56|bits.ReverseBytes64(m.start(key))>>8, 0
		for bucket < len(m.Cuts) && order >= m.Cuts[bucket] {
			bucket++
		}
		for offset := 0; offset < m.Lanes; offset++ {
			bit := uint64(1) << (56 - 8*offset + bucket)
			rest := key[min(offset, len(key)):]

			// Where the key ends within the gram, enter it before all that may follow.
			known := 8 * min(len(rest), 4)
			endings := uint32(m.LaneMask)>>known + 1
			if rest == "" || endings > 32 {
				always |= bit
				continue
			}
			for gram := uint32(m.start(rest)); endings > 0; endings-- {
				m.LaneTable[(gram|(endings-1)<<known)&m.LaneMask*m.LaneHash>>m.LaneShift] |= bit
			}
		}
	}
	for i, allowed := range m.LaneTable[:] {
		m.LaneTable[i] = ^(allowed | always)
	}
}
