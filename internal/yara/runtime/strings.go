package runtime

// The questions of this file number a string within the rule at hand.

// maxMatches is the most matches of a string that are listed, as in YARA.
const maxMatches = 1_000_000

// A matchList has the first matches of a string.
type matchList struct {
	starts     []int
	isComplete bool
	isTouched  bool
	spent      int64 // This counts the steps of the questions about the string.
}

// matchLists hold what is known of the strings.
type matchLists struct {
	lists   []matchList
	touched []int32
	room    int // This is the capacity of the lists.
	aimedAt int // The finders are set to this string.
}

// reset clears the lists of matches, and sizes them for count strings.
func (all *matchLists) reset(count int) {
	if all.lists == nil || all.room > maxMatches {
		*all = matchLists{lists: make([]matchList, count)}
	}
	for _, n := range all.touched {
		all.lists[n] = matchList{starts: all.lists[n].starts[:0]}
	}
	all.touched = all.touched[:0]
	all.aimedAt = -1
}

// makeRoom drops the long lists if there are many, other than the list l. They are made again if they are needed.
func (all *matchLists) makeRoom(l *matchList) {
	const maxRoom, short = 4 * maxMatches, 64
	if all.room <= maxRoom {
		return
	}
	all.room = cap(l.starts)
	for _, n := range all.touched {
		if other := &all.lists[n]; other != l && cap(other.starts) > short {
			other.starts, other.isComplete = nil, false
		}
	}
}

// ask calls a function that works on string n, with the finders set to that string and within its budget.
func (s *Scan) ask(n int, work func(l *matchList)) {
	n += s.firstString
	l := &s.matches.lists[n]
	if !l.isTouched {
		l.isTouched = true
		s.matches.touched = append(s.matches.touched, int32(n))
	}
	s.aim(n)
	outer, wasUnsettled := s.budget, s.isUnsettled
	s.isUnsettled = false
	s.budget.narrow(limits.base+limits.perByte*s.File.Size()-l.spent, "more work than the limit for one string")
	s.budget.allowLittle()
	limit := s.budget.limit
	work(l)
	searched := s.budget.limit - limit // A search that has run meanwhile counts against the file alone.
	l.spent += s.budget.spent - outer.spent - searched
	s.budget.limit, s.budget.scope = outer.limit+searched, outer.scope
	s.isUnsettled = s.isUnsettled || wasUnsettled
}

// list returns the starts of string n in order: at least the number wanted, or else all.
func (s *Scan) list(n int, wanted int64) []int {
	const matchSteps = 20
	if s.isAbsent(s.firstString + n) {
		return nil
	}
	if l := &s.matches.lists[s.firstString+n]; l.isComplete || int64(len(l.starts)) >= wanted {
		return l.starts
	}
	s.ask(n, func(l *matchList) {
		goal := int(min(max(wanted, int64(2*len(l.starts))), maxMatches+1))
		s.matches.room -= cap(l.starts)
		for len(l.starts) < goal && !l.isComplete && s.Spend(matchSteps) {
			from := 0
			if len(l.starts) > 0 {
				from = l.starts[len(l.starts)-1] + 1
			}
			at := s.firstStart(from, len(s.File)-1)
			if s.isUnsettled {
				break
			}
			l.isComplete = at < 0
			if at >= 0 {
				l.starts = append(l.starts, at)
			}
		}
		s.matches.room += cap(l.starts)
		s.matches.makeRoom(l)
		if len(l.starts) > maxMatches && wanted > maxMatches {
			s.markUnknown("more matches than the limit for one string")
		}
	})
	return s.matches.lists[s.firstString+n].starts
}

// Has reports whether string n occurs.
func (s *Scan) Has(n int) bool {
	starts := s.list(n, 1)
	return s.Settle(len(starts) > 0)
}

// HasAt reports whether string n occurs at an offset.
func (s *Scan) HasAt(n int, at int64) bool {
	found := false
	if s.File.CanRead(at, 1) {
		s.ask(n, func(*matchList) { found = s.Spend(1) && s.endOfMatch(int(at), false) >= 0 })
	}
	return s.Settle(found)
}

// HasIn reports whether string n starts at some offset from low to high.
func (s *Scan) HasIn(n int, low, high int64) bool {
	count := s.countUpTo(n, low, high, 1)
	return s.Settle(count > 0)
}

// CountIn returns how often string n starts at an offset from low to high.
func (s *Scan) CountIn(n int, low, high int64) int64 { return s.countUpTo(n, low, high, s.File.Size()) }

// countUpTo is like CountIn, but stops counting at enough.
func (s *Scan) countUpTo(n int, low, high, enough int64) (count int64) {
	const matchSteps = 20
	from, to := int(min(max(low, 0), s.File.Size())), int(max(min(high, s.File.Size()-1), -1))
	s.ask(n, func(*matchList) {
		for ; count < enough && from <= to && s.Spend(matchSteps); count++ {
			from = s.firstStart(from, to) + 1
			if from == 0 {
				break
			}
		}
	})
	return count
}

// CountOf returns how often string n occurs. It may stop counting at enough.
func (s *Scan) CountOf(n int, enough int64) int64 { return int64(len(s.list(n, enough))) }

// Every is a count that no string reaches, so that counting never stops early.
const Every = 1<<63 - 1

// HasMatch reports whether string n has a match number i, counted from 1.
func (s *Scan) HasMatch(n int, i int64) bool { return i >= 1 && int64(len(s.list(n, i))) >= i }

// OffsetOf returns the offset of that match.
func (s *Scan) OffsetOf(n int, i int64) int64 {
	if !s.HasMatch(n, i) {
		return 0 // The list has been dropped, and making it again has run into a limit.
	}
	return int64(s.list(n, i)[i-1])
}

// LengthOf returns the length of that match.
func (s *Scan) LengthOf(n int, i int64) int64 { return s.LengthAt(n, s.OffsetOf(n, i)) }

// LengthAt returns the length of the match of string n at an offset, which is negative if there is none.
func (s *Scan) LengthAt(n int, at int64) (length int64) {
	s.ask(n, func(*matchList) { length = int64(s.endOfMatch(int(at), true)) - at })
	return length
}
