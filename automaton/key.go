package automaton

// key returns the bounds of the run of fixed bytes least likely to occur by
// chance. Length counts most, but padding and repeated bytes count for little:
// "E8 5D" is a better key than "00 00 00 00".
func (p Pattern) key() (start, end int) {
	if p.KeyEnd > 0 {
		return p.KeyStart, p.KeyEnd
	} else if p.Mask == nil {
		return 0, len(p.Bytes)
	}
	const fullScore = 6 // for a byte that nothing gives away
	from, score, best := 0, 0, 0
	for i, c := range p.Bytes {
		switch {
		case p.Mask[i] != 0xFF:
			from, score = i+1, 0
		case c == 0x00 || c == 0xFF || c == ' ' || i > from && c == p.Bytes[i-1]:
			score++
		default:
			score += fullScore
		}
		if score > best {
			start, end, best = from, i+1, score
		}
	}
	return start, end
}
