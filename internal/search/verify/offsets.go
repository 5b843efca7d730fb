package verify

import "slices"

// isAtOffset reports whether a match of e may start at some offset of the input.
func (v *Verifier) isAtOffset(offset int64, e *Entry) bool {
	return !v.Offsets || !v.Anchored && !e.Anchored || offset == e.Offset
}

// NextAnchor returns the first offset from i up to end where the key of an anchored signature must start, or -1.
// The offsets count from offset base of the input.
func (v *Verifier) NextAnchor(base int64, i, end int) int {
	n, _ := slices.BinarySearch(v.Anchors[:], base+int64(i))
	if n == len(v.Anchors) || v.Anchors[n]-base >= int64(end) {
		return -1
	}
	return int(v.Anchors[n] - base)
}
