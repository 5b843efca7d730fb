package qgram

import "encoding/binary"

// Next returns the first candidate in b[from:end], or -1. A q-gram is a run of a few bytes, and the search looks at
// one gram in every stride. Any match covers one of those grams, which must then be a gram of the key.
func (f *Filter) Next(b []byte, from, end int) int {
	b = b[from : end+f.KeyLen-1]
	end -= from
	i := f.Stride - 1
	// The first loop tests four grams with one branch, and the second finds which of them has hit.
	for ; i < len(b)-3*f.Stride-7; i += 4 * f.Stride {
		w := b[i : i+3*f.Stride+8 : i+3*f.Stride+8]
		if f.lookUp(w, 0)|f.lookUp(w[f.Stride:], 0)|f.lookUp(w[2*f.Stride:], 0)|f.lookUp(w[3*f.Stride:], 0) != 0 {
			break
		}
	}
	for ; i < end+f.Stride-1; i += f.Stride {
		word := min(i, len(b)-8)
		if n := int(f.lookUp(b[word:], i-word)); n > 0 && i+1-n < end {
			return from + i + 1 - n
		}
	}
	return -1
}

// lookUp returns 1 + the offset in the key that the gram at b[i] may have, or 0. The gram
// lies within the first eight bytes of b.
func (f *Filter) lookUp(b []byte, i int) uint8 {
	w := f.Case.Fold(binary.LittleEndian.Uint64(b) >> (8 * i & 63))
	return f.Table[w*f.Hash>>(64-tableBits)]
}

// tableBits is how many bits of a gram's hash select its entry.
const tableBits = 12
