package prefilter

import (
	"encoding/binary"

	"github.com/kmpgen/kmpgen/internal/search/freq"
)

// A sieveWindow is the bytes at an offset that the sieve may look at, with zeros past the end of the input.
type sieveWindow [40]byte

// word returns the eight bytes from w[i] on.
func (w *sieveWindow) word(i int) uint64 { return binary.LittleEndian.Uint64(w[i&31:]) }

// Sift takes candidates from the queue until one from i up to end passes the sieve, and returns
// that or -1. It also returns what the others have cost, in plain false positives.
//
// A hash of the first few bytes at an offset says how long all the keys that start so are at
// least. The bytes up to there are hashed in, which gives a better length, and so on.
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
		h := s.Case.Fold(w.word(0)) * s.Hash
		n := int(lengths[3*(h>>shift)])
		h = sieveHashIn(h, s.Case.Fold(w.word(max(n-8, 0))), n)
		if more := int(lengths[3*(h>>shift)+1]); n*more != 0 && at < end {
			if h = sieveHashIn(h, s.Case.Fold(w.word(max(more-8, 0))), more); lengths[3*(h>>shift)+2] != 0 {
				return at, rejected
			}
			rejected += 2 // getting this far costs a mispredicted branch
		}
		rejected++
	}
	return -1, rejected
}

// sieveHashIn adds the first n bytes of w, or all eight, to the hash h.
func sieveHashIn(h, w uint64, n int) uint64 { return (h>>24 + w<<(8*max(8-n, 0)&63)) * freq.Golden }

// Derive fills in the three tables for so many keys, each from those before it.
func (s *Sieve) Derive(keys int, key func(int) string) {
	for table := uint64(0); table < 3; table++ {
		for k := 0; k < keys; k++ {
			var w sieveWindow
			length := copy(w[:32], key(k))
			h := s.Case.Fold(w.word(0)) * s.Hash
			for before := uint64(0); before < table; before++ {
				n := int(s.Lengths[3*(h>>s.Shift)+before])
				h = sieveHashIn(h, s.Case.Fold(w.word(max(n-8, 0))), n)
			}
			if least := &s.Lengths[3*(h>>s.Shift)+table]; *least == 0 || int(*least) > length {
				*least = uint8(length)
			}
		}
	}
}
