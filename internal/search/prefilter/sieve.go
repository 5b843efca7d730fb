package prefilter

import (
	"encoding/binary"

	"github.com/kmpgen/kmpgen/internal/search/freq"
)

// A sieveWindow is the bytes at a candidate that the sieve may look at, with zeros past the end of the input.
type sieveWindow [40]byte

// word returns the eight bytes from w[i] on.
func (w *sieveWindow) word(i int) uint64 { return binary.LittleEndian.Uint64(w[i&31:]) }

// Sift takes candidates from the queue until one from i up to end passes the sieve, and returns that candidate or -1.
// It also returns the cost of the candidates that it has rejected, as a number of false positives.
//
// The sieve hashes ever longer prefixes of the candidate. The hash of the first few bytes gives the length of the
// shortest key that starts with them. The bytes up to that length are hashed in, which gives a better length, and
// so on through three tables. A length of 0 means that no key starts so.
func (s *Sieve) Sift(q *Queue, b []byte, i, end int) (_, rejected int) {
	lengths, shift := s.Lengths[:], s.Shift&63
	for q.Pending() {
		at := q.Pop()
		var w *sieveWindow
		if at >= i && at <= len(b)-len(w) {
			w = (*sieveWindow)(b[at:])
		} else if at >= i && at < end {
			w = &sieveWindow{}
			copy(w[:], b[at:])
		} else {
			continue
		}
		h := s.Case.FoldLetters(w.word(0)) * s.Hash
		first := int(lengths[3*(h>>shift)])
		h = sieveHashIn(h, s.Case.FoldLetters(w.word(max(first-8, 0))), first)
		second := int(lengths[3*(h>>shift)+1])
		if first*second != 0 && at < end { // The product tests both lengths with one branch.
			h = sieveHashIn(h, s.Case.FoldLetters(w.word(max(second-8, 0))), second)
			if lengths[3*(h>>shift)+2] != 0 {
				return at, rejected
			}
			rejected += 2 // Getting this far costs a mispredicted branch.
		}
		rejected++
	}
	return -1, rejected
}

// sieveHashIn adds the first n bytes of the word w to the hash h. If n is 8 or more, all of w is added.
func sieveHashIn(h, w uint64, n int) uint64 {
	unusedBits := 8 * max(8-n, 0) & 63
	return (h>>24 + w<<unusedBits) * freq.Golden
}

// Derive fills in the three tables for some keys. Each table depends on those before it.
func (s *Sieve) Derive(keys int, key func(int) string) {
	for table := uint64(0); table < 3; table++ {
		for k := 0; k < keys; k++ {
			var w sieveWindow
			length := copy(w[:32], key(k))
			h := s.Case.FoldLetters(w.word(0)) * s.Hash
			for before := uint64(0); before < table; before++ {
				n := int(s.Lengths[3*(h>>s.Shift)+before])
				h = sieveHashIn(h, s.Case.FoldLetters(w.word(max(n-8, 0))), n)
			}
			if least := &s.Lengths[3*(h>>s.Shift)+table]; *least == 0 || int(*least) > length {
				*least = uint8(length)
			}
		}
	}
}
