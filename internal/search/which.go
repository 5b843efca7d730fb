package search

import (
	"math/bits"
	"slices"

	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// fewPatterns is the most patterns for which Which keeps a bit set on the stack, with one word to index its words.
const fewPatterns = 64 * 64

// Which appends each pattern that occurs in b to dst, once and in ascending order.
func (m *Machine) Which(dst []Pattern, b []byte) []Pattern {
	if m.Single {
		if m.Contains(b) {
			dst = append(dst, 0)
		}
		return dst
	}
	if m.ManyPatterns {
		return m.whichOfMany(dst, b)
	}
	var seen [fewPatterns / 64]uint64
	var used uint64 // Each word of seen that is not zero has a bit here.
	m.scatter(&cursor{}, b, func(_ int, p Pattern) bool {
		word := uint(p) / 64 % uint(len(seen))
		seen[word] |= 1 << (uint(p) % 64)
		used |= 1 << word
		return true
	})
	for ; used != 0; used &= used - 1 {
		word := bits.TrailingZeros64(used)
		for set := seen[word]; set != 0; set &= set - 1 {
			dst = append(dst, Pattern(64*word+bits.TrailingZeros64(set)))
		}
	}
	return dst
}

// whichOfMany gathers the patterns in dst itself. The patterns in dst[first:sorted] are in order. New patterns go
// after those, and are sorted in when they outnumber the sorted ones or when dst has no more room.
func (m *Machine) whichOfMany(dst []Pattern, b []byte) []Pattern {
	first, sorted := len(dst), len(dst)
	sortIn := func() {
		slices.Sort(dst[first:])
		sorted = first + len(slices.Compact(dst[first:]))
		dst = dst[:sorted]
	}
	var recent [64]int32 // This cache has 1 + the number of some patterns that are in dst.
	m.scatter(&cursor{}, b, func(_ int, p Pattern) bool {
		slot := &recent[uint(p)%uint(len(recent))]
		if *slot == int32(p)+1 {
			return true
		}
		*slot = int32(p) + 1
		unsorted := len(dst) - sorted
		if unsorted > 0 && (len(dst) == cap(dst) || unsorted > 16+sorted-first) {
			sortIn()
		}
		if _, known := slices.BinarySearch(dst[first:sorted], p); !known {
			dst = append(dst, p)
		}
		return true
	})
	if len(dst)-first > 1 {
		sortIn()
	}
	return dst
}

// WhichString appends each pattern that occurs in s to dst, once and in ascending order.
func (m *Machine) WhichString(dst []Pattern, s string) []Pattern { return m.Which(dst, verify.View(s)) }
