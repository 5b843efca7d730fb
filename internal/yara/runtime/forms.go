package runtime

import (
	"bytes"
	"unsafe"
)

// A Form is one way for a string to match, which is tried where it may start.
type Form struct {
	Text     string  // the bytes that it starts with
	Mask     string  // the bits of those that count, if not all
	Hex      string  // in generated code, those two as a rule spells them, such as "9C ?? 0?"
	Regexp   *Regexp // what it is, if that is more
	Wide     bool    // each of its characters has a zero after it
	FullWord bool    // no letter or digit may touch it

	// If Literal is not 0, string Literal-1 is a part of every match. From Least to Most bytes
	// stand before that, none of which is a Stop.
	Literal int32
	Least   int
	Most    int
	Stops   byteSet

	// Otherwise every match has Text[From:To], which may be empty, and starts with no byte in Never.
	// None of its first Run bytes is a Stop.
	From  int
	To    int
	Never byteSet
	Run   int
}

// A byteSet has a bit for each byte.
type byteSet = [4]uint64

func isIn(set *byteSet, c byte) bool { return set[c/64]>>(c%64)&1 != 0 }

// spend notes some work on string n, and reports whether that is still within the limit.
func (s *Scan) spend(n, work int) bool {
	f, size := s.touch(n), int64(len(s.Data))
	if int64(f.spent) > 16<<20+min(64*size, 256<<20+4*size) || f.spent+work < f.spent {
		f.cut = true
		return false
	}
	f.spent += work
	return true
}

// lookFor adds the matches of string n: all of them, or the first that it finds.
func (s *Scan) lookFor(n int, forms []Form, all bool) {
	s.touch(n).cut = false
	for i := range forms {
		f, more := &forms[i], true
		s.eachStart(f, func(at int) bool {
			if length, ok := s.lengthAt(n, f, at); !ok {
				more = false
			} else if length >= 0 {
				more = s.Add(n, at, length, i) && all
			}
			return more
		})
		if !more && !all {
			return
		}
	}
}

// eachStart calls try with each offset at which a form may match, in order, until it returns false.
func (s *Scan) eachStart(f *Form, try func(at int) bool) {
	if hasLiterals {
		if literals := int(f.Literal) - 1; literals >= 0 && !s.found[literals].cut {
			s.eachStartBefore(s.Matches(literals), f, try)
			return
		}
	}
	for at, b := 0, s.Data; at < len(b) && at+f.To <= len(b); at++ {
		if f.From < f.To {
			skipped := bytes.Index(b[at+f.From:], viewOf(f.Text[f.From:f.To]))
			if at += skipped; skipped < 0 {
				return
			}
		}
		if isIn(&f.Never, b[at]) {
			continue
		}
		last := min(at+f.Run, len(b)) - 1
		for last >= at && !isIn(&f.Stops, b[last]) {
			last--
		}
		if last >= at {
			at = last
		} else if !try(at) {
			return
		}
	}
}

// eachStartBefore does that for the offsets that the matches of the form's literal allow.
func (s *Scan) eachStartBefore(literals []Match, f *Form, try func(at int) bool) {
	next := 0
	for _, literal := range literals {
		at := literal.At
		for at > max(next, literal.At-f.Most) && !isIn(&f.Stops, s.Data[at-1]) {
			at--
		}
		for at = max(at, next); at <= literal.At-f.Least; at++ {
			if next = at + 1; !isIn(&f.Never, s.Data[at]) && !try(at) {
				return
			}
		}
	}
}

// anyAt reports whether one of the forms of string n matches at an offset.
func (s *Scan) anyAt(n int, forms []Form, at int) bool {
	for i := range forms {
		if length, ok := s.lengthAt(n, &forms[i], at); !ok {
			s.doubt(n)
		} else if length >= 0 {
			return true
		}
	}
	return false
}

// lengthAt returns the length of the match of a form of string n at an offset, or -1. It reports
// false if that would take too much work.
func (s *Scan) lengthAt(n int, f *Form, at int) (length int, ok bool) {
	b := s.Data[at:]
	for ; length < len(f.Text); length++ {
		if length == len(b) || b[length] != f.Text[length] && (f.Mask == "" || (b[length]^f.Text[length])&f.Mask[length] != 0) {
			return -1, length < 16 || s.spend(n, length/8)
		}
	}
	width := 1
	if f.Wide {
		width = 2
	}
	if f.FullWord && isWordAt(s.Data, at-width, width) {
		return -1, true
	}
	if hasRegexps {
		if f.Regexp != nil {
			var work int
			if length, work = s.run(f.Regexp, s.Data, at, f.Wide); !s.spend(n, work) {
				return -1, false
			}
		}
	}
	if length >= 0 && f.FullWord && isWordAt(s.Data, at+length, width) {
		return -1, true
	}
	return length, true
}

// isWordAt reports whether b has a letter or a digit of some width at offset i.
func isWordAt(b []byte, i, width int) bool {
	return i >= 0 && i+width <= len(b) && (width == 1 || b[i+1] == 0) && ('0' <= b[i] && b[i] <= '9' || 'a' <= b[i]|0x20 && b[i]|0x20 <= 'z')
}

// viewOf returns the bytes of s without copying them.
func viewOf(s string) []byte { return unsafe.Slice(unsafe.StringData(s), len(s)) }

// A Link is a part of a hex string, and the long jump that follows it.
type Link struct {
	Part    int   // the string that is that part
	Nearest int64 // the shortest jump
	Reach   int64 // the longest
}

// join finds the matches of string n from those of its parts. From the last part to the first, it
// keeps the matches that the rest can follow, each as long as the nearest way to do that.
func (s *Scan) join(n int, chain []Link) {
	f := s.touch(n)
	for _, link := range chain {
		if !s.Has(link.Part) {
			f.cut = s.found[link.Part].cut
			return
		}
	}
	rest := s.Matches(chain[len(chain)-1].Part)
	for i := len(chain) - 2; i >= 0; i-- {
		link, kept := chain[i], s.Matches(chain[i].Part)[:0]
		for _, head := range s.Matches(link.Part) {
			end := int64(head.At) + int64(head.Length)
			if tails := within(rest, end+link.Nearest, end+link.Reach); len(tails) > 0 {
				kept = append(kept, Match{At: head.At, Length: int32(min(tails[0].At-head.At, 1<<30)) + tails[0].Length%(1<<30)})
			}
		}
		rest, f.cut = kept, f.cut || s.found[link.Part].cut || s.found[chain[i+1].Part].cut
	}
	s.room -= cap(f.matches)
	f.matches = append(f.matches[:0], rest...)
	s.room += cap(f.matches)
}
