package runtime

import "github.com/kmpgen/kmpgen/internal/yara/schedule"

// A trigramSet has a bit for the hash of every three bytes in a row of a short input, whatever their case. It rules out
// most deferred forms of that input in less time than a second search would take to build.
type trigramSet struct {
	bits     []uint64
	isFilled bool
}

// trigramBits is the size of a hash.
const trigramBits = 18

// rollTrigram adds a byte to the last two of some bytes, and returns those three with their hash.
func rollTrigram(bytes uint32, c byte) (three, hash uint32) {
	const caseBit, multiplier = 0x20, 0x9E3779B1
	three = bytes<<8 | uint32(c|caseBit)<<8
	return three, three * multiplier >> (32 - trigramBits)
}

// fill enters the trigrams of an input.
func (t *trigramSet) fill(b []byte) {
	t.bits = append(t.bits[:0], make([]uint64, 1<<trigramBits/64)...)
	t.isFilled = true
	bits := (*[1 << trigramBits / 64]uint64)(t.bits)
	three, hash := uint32(0), uint32(0)
	for _, c := range b {
		three, hash = rollTrigram(three, c)
		bits[hash/64] |= 1 << (hash % 64)
	}
}

// mayHave reports whether the input has every trigram of an atom.
func (t *trigramSet) mayHave(atom string) bool {
	three, hash := uint32(0), uint32(0)
	for i := 0; i < len(atom); i++ {
		three, hash = rollTrigram(three, atom[i])
		if i >= 2 && t.bits[hash/64]>>(hash%64)&1 == 0 {
			return false
		}
	}
	return true
}

// isRuledOut reports whether a form is deferred, and a short input lacks all its atoms. The form is wanted at so many
// offsets.
func (s *Scan) isRuledOut(f *schedule.Form, offsets int) bool {
	const fewOffsets = 64
	if f.Role != schedule.Deferred || len(s.File) > maxProbed || offsets < fewOffsets || f.LastKey > 0 {
		return false
	}
	if !s.hits.trigrams.isFilled {
		s.hits.trigrams.fill(s.File)
	}
	if hasRegexps {
		if f.Regexp != nil {
			for _, atom := range f.Regexp.Atoms {
				if s.hits.trigrams.mayHave(atom) {
					return false
				}
			}
			return true
		}
	}
	return !s.hits.trigrams.mayHave(f.Text[f.From:f.To])
}
