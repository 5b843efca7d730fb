package runtime

import (
	"bytes"
	"unsafe"

	"github.com/kmpgen/kmpgen/internal/yara/schedule"
	"github.com/kmpgen/kmpgen/internal/yara/value"
)

// isTextAt reports whether a form that has no automaton matches at an offset.
func (s *Scan) isTextAt(f *schedule.Form, at int) bool {
	if at < 0 || len(f.Text) > len(s.File)-at {
		return false
	}
	b := s.File[at : at+len(f.Text)]
	i := 0
	if hasKeys {
		key := min(max(b[0]^f.Text[0], f.FirstKey), f.LastKey)
		for i < len(b) && (b[i]^key == f.Text[i] || isLike(f, i, b[i])) {
			i++
		}
	} else {
		for i < len(b) && (b[i] == f.Text[i] || isLike(f, i, b[i])) {
			i++
		}
	}
	s.budget.spent += int64(i)
	if hasFullWords {
		return i == len(b) && !s.isWordBefore(f, at) && !s.isWordAfter(f, at+len(b))
	} else {
		return i == len(b)
	}
}

// isLike reports whether c may stand for byte i of a form's text, though the two differ.
func isLike(f *schedule.Form, i int, c byte) bool {
	if hasMasks {
		if f.Mask != "" {
			return (c^f.Text[i])&f.Mask[i] == 0
		}
	}
	if hasFolds {
		return f.Folds && value.Lower(c) == value.Lower(f.Text[i])
	} else {
		return false
	}
}

// widthOf returns the bytes in a character of a form.
func widthOf(f *schedule.Form) int {
	if f.Wide {
		return 2
	}
	return 1
}

// isWordBefore reports whether a form must be a whole word, and a letter or a digit ends at an offset.
func (s *Scan) isWordBefore(f *schedule.Form, at int) bool {
	return at >= widthOf(f) && s.isWordAfter(f, at-widthOf(f))
}

// isWordAfter reports whether a form must be a whole word, and a letter or a digit starts at an offset.
func (s *Scan) isWordAfter(f *schedule.Form, at int) bool {
	if !f.FullWord || at+widthOf(f) > len(s.File) || f.Wide && s.File[at+1] != 0 {
		return false
	}
	c := value.Lower(s.File[at])
	return '0' <= c && c <= '9' || 'a' <= c && c <= 'z'
}

// nextText returns the first offset from from to to where form n matches, or -1. The form has no automaton.
func (s *Scan) nextText(n int32, from, to int) int {
	f := s.index.Forms[n]
	if !s.hasHitList(f, to-from) {
		return s.probeText(f, from, to)
	}
	lead := int(f.To)
	for from <= to && !s.isUnsettled {
		hits, ok := s.nextSpan(n, from+lead)
		if !ok {
			break
		}
		if at := s.probeText(f, hits.first-lead, min(hits.last-lead, to)); at >= 0 {
			return at
		}
		from = hits.last - lead + 1
	}
	return -1
}

// viewOf returns the bytes of s without copying them. They must not be changed.
func viewOf(s string) []byte { return unsafe.Slice(unsafe.StringData(s), len(s)) }

// ContainsFolded reports whether a text has another in it, but for the case of ASCII letters.
func (s *Scan) ContainsFolded(text, part string) bool {
	s.lowered = append(append(s.lowered[:0], text...), part...)
	for i, c := range s.lowered {
		s.lowered[i] = value.Lower(c)
	}
	return bytes.Contains(s.lowered[:len(text)], s.lowered[len(text):])
}
