package regex

import "unicode/utf8"

// A ByteSet has a bit for each byte.
type ByteSet [4]uint64

// Has reports whether c is in the set.
func (s *ByteSet) Has(c byte) bool { return s[c/64]&(1<<(c%64)) != 0 }

// Unbounded stands for a length that has no limit.
const Unbounded = 1 << 30

// A Prefilter describes something that every match of an expression contains: one of some literals, or else a run of
// bytes from a set. The end of an occurrence of that is a hit, and the DFA has to run only around the hits.
type Prefilter struct {
	Run       int     // If this is not 0, every match has Run bytes of RunBytes in a row.
	RunBytes  ByteSet // A run has only these bytes.
	Lead      int     // A match starts at most Lead bytes before its hit.
	LeadBytes ByteSet // A match has only these bytes before its hit.
}

// NextRun returns the end of the first run in b[i:], or -1. A run that is long enough covers one of every Run bytes, so
// most bytes are never read.
func (p *Prefilter) NextRun(b []byte, i int) int {
	run := p.Run
	for last := i + run - 1; last < len(b); last += run {
		if !p.RunBytes.Has(b[last]) {
			continue
		}
		before := last - 1
		for before > last-run && p.RunBytes.Has(b[before]) {
			before--
		}
		if before == last-run {
			return last + 1
		}
		last = before // The next run can start no earlier than after this byte.
	}
	return -1
}

// StepBack is like Earliest, but returns the start of a character.
func (p *Prefilter) StepBack(b []byte, from, hitEnd int) int {
	if decodesUTF8 {
		i := p.Earliest(b, from, hitEnd)
		for i > from && i < len(b) && !utf8.RuneStart(b[i]) {
			i--
		}
		return i
	} else {
		return p.Earliest(b, from, hitEnd)
	}
}

// Earliest returns the earliest offset, from the offset from on, where a match with a given hit may start.
func (p *Prefilter) Earliest(b []byte, from, hitEnd int) int {
	if p.Lead < Unbounded {
		from = max(from, hitEnd-p.Lead)
	}
	i := hitEnd
	for i > from && p.LeadBytes.Has(b[i-1]) {
		i--
	}
	return i
}
