package automaton

import "math/bits"

// pairs counts the fixed bytes of the patterns with wildcards. Signatures are cut
// from the data that they are run on, so what many of them hold is common in it.
type pairs struct {
	first [256]int32      // how often each byte is followed by another
	both  [256][256]int32 // and by which
}

// countPairs returns nil if no pattern has wildcards.
func countPairs(patterns []Pattern) (counts *pairs) {
	for _, p := range patterns {
		if p.Mask != nil && counts == nil {
			counts = new(pairs)
		}
		for i := 1; i < len(p.Mask); i++ {
			if p.Mask[i-1]&p.Mask[i] == 0xFF {
				counts.first[p.Bytes[i-1]]++
				counts.both[p.Bytes[i-1]][p.Bytes[i]]++
			}
		}
	}
	return counts
}

// fullScore is what a byte adds to a run's score if nothing gives it away.
const fullScore = 6

// surprise scores c where it follows before: about one point for each halving of
// its chance. A few more bytes are assumed than were seen, since few prove little.
func (counts *pairs) surprise(before, c byte) int {
	const unseen = 1 << fullScore
	return min(bits.Len32(uint32((counts.first[before]+unseen)/counts.both[before][c]))-1, fullScore)
}

// key returns the bounds of the run of fixed bytes least likely to occur by
// chance. Length counts most, but padding, repeated bytes and what the other
// patterns share count for little: "E8 5D" is a better key than "00 00 00 00".
func (p Pattern) key(counts *pairs) (start, end int) {
	if p.Mask == nil {
		return 0, len(p.Bytes)
	}
	from, score, best := 0, 0, 0
	for i, c := range p.Bytes {
		switch {
		case p.Mask[i] != 0xFF:
			from, score = i+1, 0
		case c == 0x00 || c == 0xFF || c == ' ' || i > from && c == p.Bytes[i-1]:
			score++
		case i > from:
			score += max(counts.surprise(p.Bytes[i-1], c), 1)
		default:
			score += fullScore
		}
		if score > best {
			start, end, best = from, i+1, score
		}
	}
	return start, end
}
