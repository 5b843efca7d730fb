// Package regex reads YARA's regular expressions and hex strings, and writes them for package
// regexp. It also finds the literals that every match must have.
package regex

import (
	"math/bits"
	"slices"

	"github.com/kmpgen/kmpgen/internal/yara/runtime"
)

// A Set has a bit for each byte.
type Set [4]uint64

func (s *Set) add(from, to byte) {
	for c := int(from); c <= int(to); c++ {
		s[c/64] |= 1 << (c % 64)
	}
}

func (s Set) has(c byte) bool { return s[c/64]>>(c%64)&1 != 0 }

func (s Set) union(t Set) Set { return Set{s[0] | t[0], s[1] | t[1], s[2] | t[2], s[3] | t[3]} }

// Complement returns the bytes that s lacks.
func (s Set) Complement() Set { return Set{^s[0], ^s[1], ^s[2], ^s[3]} }

func (s Set) size() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// lowest returns the first byte of a set that is not empty.
func (s Set) lowest() byte {
	i := slices.IndexFunc(s[:], func(word uint64) bool { return word != 0 })
	return byte(64*i + bits.TrailingZeros64(s[i]))
}

// folded returns s with the other case of each ASCII letter.
func (s Set) folded() Set {
	const capitals = 1<<27 - 2 // A to Z, among the bytes from 64 on
	s[1] |= s[1]&capitals<<32 | s[1]>>32&capitals
	return s
}

// ranges returns the set of the bytes between each two.
func ranges(bounds string) (s Set) {
	for ; bounds != ""; bounds = bounds[2:] {
		s.add(bounds[0], bounds[1])
	}
	return s
}

// An op is the kind of a tree.
type op uint8

const (
	oneOf op = iota // a byte of its set
	sequence
	choice
	repeat
	anchor // one of ^ $ b B
)

// A Tree is an expression.
type Tree struct {
	op          op
	set         Set
	parts       []*Tree
	least, most int // repeats
	lazy        bool
	anchor      byte
}

// Reach is how many bytes an expression reads at most, as in YARA. Lengths stop just past it.
const Reach = runtime.Reach

func capped(n int) int { return min(n, Reach+1) }

// lengths returns the fewest and the most bytes that t matches.
func (t *Tree) lengths() (least, most int) {
	if t.op == oneOf {
		return 1, 1
	}
	for i, part := range t.parts {
		switch low, high := part.lengths(); {
		case t.op == repeat:
			return capped(low * capped(t.least)), capped(high * capped(t.most))
		case t.op == sequence:
			least, most = capped(least+low), capped(most+high)
		case i == 0:
			least, most = low, high
		default:
			least, most = min(least, low), max(most, high)
		}
	}
	return least, most
}

// alphabet returns the bytes that a match of t can have.
func (t *Tree) alphabet() Set {
	all := t.set
	for _, part := range t.parts {
		all = all.union(part.alphabet())
	}
	return all
}

// First returns the bytes that a match can start at: all of them, if it can be empty.
func (t *Tree) First() Set {
	if least, _ := t.lengths(); least == 0 {
		return Set{}.Complement()
	}
	return t.starts()
}

func (t *Tree) starts() Set {
	all := t.set
	for _, part := range t.parts {
		all = all.union(part.starts())
		if least, _ := part.lengths(); least > 0 && t.op == sequence {
			break
		}
	}
	return all
}

// Fixed returns the bytes that every match starts with, and the bits of them that count. It
// also reports whether a match is no more than that.
func (t *Tree) Fixed() (text, mask []byte, whole bool) {
	for _, part := range t.flat() {
		if part.op != oneOf || part.set.size() == 0 {
			return text, mask, false
		}
		// The set is one under a mask if it has every combination of the bits that vary.
		lowest, varying := part.set.lowest(), byte(0)
		for i, word := range part.set {
			for ; word != 0; word &= word - 1 {
				varying |= byte(64*i+bits.TrailingZeros64(word)) ^ lowest
			}
		}
		if part.set.size() != 1<<bits.OnesCount8(varying) {
			return text, mask, false
		}
		text, mask = append(text, lowest), append(mask, ^varying)
	}
	return text, mask, true
}

// flat returns the parts of t one after another, with those of inner sequences.
func (t *Tree) flat() (all []*Tree) {
	if t.op != sequence {
		return []*Tree{t}
	}
	for _, part := range t.parts {
		all = append(all, part.flat()...)
	}
	return all
}

// Run returns how many bytes at the start of every match are worth checking, and the bytes that
// cannot be among them.
func (t *Tree) Run() (length int, foreign Set) {
	least, _ := t.lengths()
	if all := t.alphabet(); least >= 4 && all.size() <= 128 {
		return min(least, 32), all.Complement()
	}
	return 0, Set{}
}
