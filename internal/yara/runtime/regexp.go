package runtime

import (
	"slices"
	"sort"

	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/yara/pattern"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
)

// A block lists the offsets from from up to to at which the expression of a form may match.
type block struct {
	from, to   int
	candidates []regex.Candidate
	tried      int64 // This counts the steps of trying single offsets.
}

// nextRegexp returns the first offset from from to to where the form of a finder matches, or -1.
func (s *Scan) nextRegexp(c *finder, from, to int) int {
	b := &c.block
	for from <= to && !s.isUnsettled && s.Spend(1) {
		if from < b.from || from >= b.to {
			s.fillBlock(c, from, to)
		}
		i := sort.Search(len(b.candidates), func(i int) bool { return b.candidates[i].At >= from })
		for ; i < len(b.candidates) && b.candidates[i].At <= to && s.Spend(1); i++ {
			at, before := b.candidates[i].At, s.budget.spent
			isSure := b.candidates[i].LatestEnd-at <= pattern.LongestMatch && !c.form.FullWord
			found := isSure || s.regexpEnd(c, at, false) >= 0
			b.tried += s.budget.spent - before
			if found {
				return at
			}
		}
		from = b.to
	}
	return -1
}

// fillBlock lists the next candidates of a finder. Around a single hit, it lists a few offsets to be tried. Wherever
// that would not be linear, one backward pass of a DFA finds every start.
func (s *Scan) fillBlock(c *finder, from, to int) {
	const maxTried, slack, longTail, probesPerByte = 32, 64 << 10, 64, 10
	b, re := &c.block, c.form.Regexp
	low, high := s.nextWindow(c, from, to)
	if hasFragments {
		const maxLead = 256 // After each hit of a search, it does not pay to look further for the fragment.
		if re.Fragment != nil && low < high && (re.FragmentLead <= maxLead || !s.hasHitList(c.form, 0)) {
			low, high = s.narrowToFragment(c, low, high)
		}
	}
	b.from, b.to = from, high
	b.candidates = b.candidates[:0]
	if s.isUnsettled {
		b.to = b.from // A limit has stopped the search for the window, so nothing is known of any offset.
		return
	}
	if high-low <= maxTried && b.tried <= int64(low)+slack {
		for at := low; at < high; at++ {
			b.candidates = append(b.candidates, regex.Candidate{At: at, LatestEnd: at + regex.Unbounded})
		}
		return
	}
	if low == high {
		return
	}
	end := s.latestEnd(re, high-1)
	if end-high > longTail {
		// The pass has to read all that, so it may as well find the starts there too.
		b.to = end
		end = s.latestEnd(re, end-1)
	}
	e := s.engineOf(c)
	d := s.dfa(&e.allStarts, e.tree, regex.Mode{Backward: true, Longest: true})
	width := widthOf(c.form)
	b.candidates = d.AppendStarts(b.candidates, s.File, low, b.to, end, width)
	slices.Reverse(b.candidates)
	if c.form.Wide {
		b.candidates = d.AppendStarts(b.candidates, s.File, low, b.to, end-1, width)
		slices.SortFunc(b.candidates, func(x, y regex.Candidate) int { return x.At - y.At })
	}
	s.noteProbes(probesPerByte * (end - low))
	s.Spend(2 * int64(end-low))
	if s.isUnsettled {
		b.to = b.from // The list may be incomplete.
	}
}

// maxWindow is about the most offsets that one block covers.
const maxWindow = 32 << 10

// nextWindow returns the next range of offsets at which a match may start, which may be empty. No match starts between
// from and that range.
func (s *Scan) nextWindow(c *finder, from, to int) (low, high int) {
	const maxSkip = 1 << 20
	p := &c.form.Regexp.Prefilter
	hits := span{first: from, last: to + 1}
	if s.hasHitList(c.form, to-from) {
		var ok bool
		hits, ok = s.nextSpan(c.number, from+1)
		if !ok {
			return len(s.File), len(s.File)
		}
	} else if c.form.Regexp.Fragment != nil {
		return from, from + min(to-from, maxSkip) + 1 // The fragment will narrow this range.
	} else if p.Run > 0 {
		limit := from + min(to-from, maxSkip) + 1
		end := nextRun(c.form, s.File[:min(limit+p.Lead, len(s.File))], from)
		if end < 0 {
			s.budget.spent += int64(limit - from)
			return limit, limit
		}
		s.budget.spent += int64(end - from)
		hits = span{first: end, last: end}
	}
	low = p.Earliest(s.File, from, hits.first)
	s.budget.spent += int64(hits.first - low)
	return low, min(hits.last, low+maxWindow)
}

// nextRun returns the end of the first run in b[i:] that the expression of a form requires, or -1.
func nextRun(f *schedule.Form, b []byte, i int) int {
	p := &f.Regexp.Prefilter
	if !f.Wide {
		return p.NextRun(b, i)
	}
	// A wide run may stand at even offsets or at odd ones, so each kind has its own offset for its last character.
	size := 2 * p.Run
	for last, other := i+size-2, i+size-1; last+1 < len(b); {
		before := last
		for before > last-size && b[before+1] == 0 && p.RunBytes.Has(b[before]) {
			before -= 2
		}
		if before == last-size {
			return last + 2
		}
		last, other = min(before+size, other), max(before+size, other)
	}
	return -1
}

// narrowToFragment returns the first part of a window that is followed closely enough by the fragment of a finder's
// expression. No match starts in the window before that part, which may be empty.
func (s *Scan) narrowToFragment(c *finder, low, high int) (_, _ int) {
	const nearby = 32
	re := c.form.Regexp
	last := high - 1 + re.FragmentLead
	at := s.probeText(re.Fragment, low, last)
	if at < 0 {
		return high, high
	}
	before := regex.Prefilter{Lead: re.FragmentLead, LeadBytes: re.Alphabet}
	low = min(before.Earliest(s.File, low, at), high)
	s.budget.spent += int64(at - low)
	// Fragments that come close together share one window.
	for at < min(high, low+maxWindow) && s.probeText(re.Fragment, at+1, at+nearby) >= 0 {
		at += nearby
	}
	return low, min(at+1, high)
}

// latestEnd returns an offset by which every match has ended that starts at or before the offset at.
func (s *Scan) latestEnd(re *schedule.Regexp, at int) int {
	limit := min(at+re.MaxLength, len(s.File))
	for at < limit && re.Alphabet.Has(s.File[at]) {
		at++
	}
	return at
}
