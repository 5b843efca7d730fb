package regex

import "github.com/kmpgen/kmpgen/internal/patterns"

// A Segment is a part of a hex string, and the long jump that follows it.
type Segment struct {
	Tree        *Tree
	Least, Most int
}

// FromHex returns the segments of a hex string. Like YARA, it cuts the string at each long jump, so
// that no expression has to read across that.
func FromHex(parts []patterns.Part) (all []Segment) {
	for len(parts) > 0 {
		var s Segment
		n, end := 0, 0 // the jumps from parts[n] up to parts[end] follow each other
		for ; n < len(parts); n = max(end, n+1) {
			for s, end = (Segment{}), n; end < len(parts); end++ {
				least, most, isJump := parts[end].Jump()
				if !isJump {
					break
				}
				s.Least, s.Most = min(s.Least, patterns.Unbounded-least)+least, min(s.Most, patterns.Unbounded-most)+most
			}
			if s.Most > patterns.MaxInnerJump {
				break
			}
		}
		if n == len(parts) {
			s, end = Segment{}, n
		}
		s.Tree = hexTree(parts[:n])
		all, parts = append(all, s), parts[end:]
	}
	return all
}

func hexTree(parts []patterns.Part) *Tree {
	t := &Tree{op: sequence}
	for _, p := range parts {
		if least, most, isJump := p.Jump(); isJump {
			t.parts = append(t.parts, &Tree{op: repeat, parts: []*Tree{{set: Set{}.Complement()}}, least: least, most: most, lazy: true})
		} else if alternatives := p.Alternatives(); alternatives != nil {
			either := &Tree{op: choice}
			for _, alternative := range alternatives {
				either.parts = append(either.parts, hexTree(alternative))
			}
			t.parts = append(t.parts, either)
		}
		for i := range p.Len() {
			t.parts = append(t.parts, &Tree{set: maskedSet(p.Byte(i))})
		}
	}
	return t
}

// maskedSet returns the bytes that agree with a value in the bits of a mask, or those that do not.
func maskedSet(value, mask byte, negated bool) (s Set) {
	if mask == 0 {
		s = s.Complement()
	}
	for free := ^mask; mask != 0; free = (free - 1) &^ mask {
		if s.add(value|free, value|free); free == 0 {
			break
		}
	}
	if negated {
		return s.Complement()
	}
	return s
}
