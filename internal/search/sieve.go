package search

import (
	"encoding/binary"

	"github.com/kmpgen/kmpgen/internal/batch"
)

// A window is the bytes at a place that the sieve may look at, with zeros past the end of the input.
type window [40]byte

// word returns the eight bytes from w[i] on.
func (w *window) word(i int) uint64 { return binary.LittleEndian.Uint64(w[i&31:]) }

// sift takes candidates from the queue until one from i up to end passes the sieve, and returns
// that or -1. It also returns what the others have cost, in plain false hits.
//
// A hash of the first few bytes at a place says how long all the keys that start so are at
// least. The bytes up to there are hashed in, which gives a better length, and so on.
func (m *Machine) sift(q *batch.Queue, b []byte, i, end int) (_, rejected int) {
	lengths, shift := m.Lengths[:], m.SieveShift&63
	for q.Pending() {
		at := q.Pop()
		var w *window
		if at >= i && at <= len(b)-len(w) {
			w = (*window)(b[at:])
		} else if at >= i && at < end {
			w = &window{}
			copy(w[:], b[at:])
		} else {
			continue
		}
		h := m.Case.Blur(w.word(0)) * m.SieveHash
		n := int(lengths[3*(h>>shift)])
		h = mix(h, m.Case.Blur(w.word(max(n-8, 0))), n)
		if more := int(lengths[3*(h>>shift)+1]); n*more != 0 && at < end {
			if h = mix(h, m.Case.Blur(w.word(max(more-8, 0))), more); lengths[3*(h>>shift)+2] != 0 {
				return at, rejected
			}
			rejected += 2 // getting this far costs a mispredicted branch
		}
		rejected++
	}
	return -1, rejected
}

// golden has the fractional bits of φ. Multiplying by it spreads values evenly.
const golden = 0x9e3779b97f4a7c15

// mix adds the first n bytes of w, or all eight, to the hash h.
func mix(h, w uint64, n int) uint64 { return (h>>24 + w<<(8*max(8-n, 0)&63)) * golden }

// deriveSieve fills in the three tables of the sieve, each from those before it.
func (m *Machine) deriveSieve() {
	for table := uint64(0); table < 3; table++ {
		for p := range m.Patterns {
			var w window
			length := copy(w[:32], m.keyOf(p))
			h := m.Case.Blur(w.word(0)) * m.SieveHash
			for before := uint64(0); before < table; before++ {
				n := int(m.Lengths[3*(h>>m.SieveShift)+before])
				h = mix(h, m.Case.Blur(w.word(max(n-8, 0))), n)
			}
			if least := &m.Lengths[3*(h>>m.SieveShift)+table]; *least == 0 || int(*least) > length {
				*least = uint8(length)
			}
		}
	}
}
