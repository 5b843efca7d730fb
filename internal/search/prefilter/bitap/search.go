package bitap

import "math/bits"

// step is how many bytes are read between two tests.
const step = 4

// lag is how many bytes past an offset must be read before that offset is settled.
const lag = 4

// Next returns the first offset from i on where the first few bytes of some key may stand, or -1 if there is none
// before end. This is the bitap algorithm for eight keys at once. Each byte of ruledOut stands for one of the last
// eight offsets, and has a bit for each key that cannot start there.
func (f *Filter) Next(b []byte, i, end int) int {
	rest := b[i:min(len(b), end+lag+step-1)]
	ruledOut := ^uint64(0)
	j := 0
	for ; j < len(rest)-(step-1); j += step {
		w := rest[j : j+step : j+step]
		if f.EveryOther {
			// Every other byte rules out enough.
			ruledOut = f.misfits(w[1])<<16 | f.misfits(w[3]) | ruledOut<<32
		} else {
			ruledOut = f.misfits(w[0])<<24 | f.misfits(w[1])<<16 | f.misfits(w[2])<<8 | f.misfits(w[3]) | ruledOut<<32
		}
		// The top half has the offsets that are now settled. A clear bit there is a key that is left.
		if ruledOut < 0xFFFFFFFF<<32 {
			return i + j - lag + bits.LeadingZeros64(^ruledOut)/8
		}
	}
	if i+j-lag >= end {
		return -1
	}
	return i + max(j-lag, 0) // Too few bytes are left to rule this offset out.
}

// misfits has bit k of byte i set if key k has another byte than x at offset i.
func (f *Filter) misfits(x byte) uint64 { return f.Offsets[x] ^ f.Needs }
