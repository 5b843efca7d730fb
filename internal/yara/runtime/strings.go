package runtime

import (
	"slices"
	"sort"
)

// A String says how the matches of one are found. Unless it has Forms or a Chain, the search finds them.
type String struct {
	Wakes   int32 // 1 + the rule that may hold once it has a match, or 0; with Forms, a match at the entry point
	Counted bool  // a condition asks for more than whether it occurs
	Enough  int32 // if not 0, no condition tells this count from a higher one
	Forms   []Form
	Chain   []Link
}

// A Match is where a string occurs.
type Match struct {
	At     int
	Length int32
	form   int32 // of several at one offset, the lowest counts
}

// found is what is known of a string.
type found struct {
	matches []Match
	known   bool // it is among the touched strings
	sorted  bool // the matches have all been looked for, and are in order
	cut     bool // a limit has kept some from being found or kept
	spent   int  // the work that looking for it has taken
}

// MaxListed is the most matches that are kept of a string that no condition counts.
const MaxListed = 1000

// maxMatches is the most that are kept of any string.
const maxMatches = 1_000_000

// maxKept is about the most matches that are kept of all strings together.
const maxKept = 2 * maxMatches

// touch returns what is known of string n, which is about to change.
func (s *Scan) touch(n int) *found {
	f := &s.found[n]
	if !f.known {
		f.known, s.touched = true, append(s.touched, int32(n))
		if rule := s.table.Strings[n].Wakes - 1; rule >= 0 {
			s.due[rule/64] |= 1 << (rule % 64)
		}
	}
	return f
}

// Add notes a match of string n in some form, and reports whether there was room for it.
func (s *Scan) Add(n, at, length, form int) bool {
	f := s.touch(n)
	if count := len(f.matches); count >= maxMatches || count >= MaxListed && !s.table.Strings[n].Counted || count >= MaxListed/4 && s.kept >= maxKept {
		f.cut = true
		return false
	}
	s.room -= cap(f.matches)
	f.matches = append(f.matches, Match{At: at, Length: int32(length), form: int32(form)})
	s.kept, s.room = s.kept+1, s.room+cap(f.matches)
	return true
}

// Matches returns those of string n that have been kept, in order and with one for each offset.
func (s *Scan) Matches(n int) []Match {
	f := &s.found[n]
	if f.sorted {
		return f.matches
	}
	if hasForms {
		if forms := s.table.Strings[n].Forms; forms != nil {
			f.matches = f.matches[:0]
			s.lookFor(n, forms, true)
		}
	}
	if hasChains {
		if chain := s.table.Strings[n].Chain; chain != nil {
			s.join(n, chain)
		}
	}
	if f.known {
		slices.SortFunc(f.matches, func(x, y Match) int {
			if x.At != y.At {
				return x.At - y.At
			}
			return int(x.form - y.form)
		})
		f.matches, f.sorted = slices.CompactFunc(f.matches, func(x, y Match) bool { return x.At == y.At }), true
	}
	return f.matches
}

// doubt leaves the rule at hand undecided if string n may have more matches than are known.
func (s *Scan) doubt(n int) {
	if s.found[n].cut {
		s.Needs = "more matches or more work than the limit for one string"
	}
}

// Has reports whether string n occurs.
func (s *Scan) Has(n int) bool {
	f := &s.found[n]
	if hasForms {
		if forms := s.table.Strings[n].Forms; forms != nil && !f.sorted && len(f.matches) == 0 {
			s.lookFor(n, forms, false)
			f.sorted = len(f.matches) == 0
		}
	}
	if hasChains {
		if s.table.Strings[n].Chain != nil {
			s.Matches(n)
		}
	}
	if len(f.matches) == 0 {
		s.doubt(n)
	}
	return len(f.matches) > 0
}

// HasAt reports whether string n occurs at an offset.
func (s *Scan) HasAt(n int, at int64) bool {
	if hasForms {
		if forms := s.table.Strings[n].Forms; forms != nil {
			return at >= 0 && at < int64(len(s.Data)) && s.anyAt(n, forms, int(at))
		}
	}
	return s.HasIn(n, at, at)
}

// HasIn reports whether string n starts at some offset from low to high.
func (s *Scan) HasIn(n int, low, high int64) bool {
	if len(within(s.Matches(n), low, high)) > 0 {
		return true
	}
	s.doubt(n)
	return false
}

// within returns the matches that start from low to high.
func within(all []Match, low, high int64) []Match {
	all = all[sort.Search(len(all), func(i int) bool { return int64(all[i].At) >= low }):]
	return all[:sort.Search(len(all), func(i int) bool { return int64(all[i].At) > high })]
}

// CountOf returns how often string n occurs.
func (s *Scan) CountOf(n int) int64 {
	count := len(s.Matches(n))
	if enough := int(s.table.Strings[n].Enough); enough == 0 || count < enough {
		s.doubt(n)
	}
	return int64(count)
}

// CountIn returns how often string n starts at an offset from low to high.
func (s *Scan) CountIn(n int, low, high int64) int64 {
	count := len(within(s.Matches(n), low, high))
	s.doubt(n)
	return int64(count)
}

// HasMatch reports whether string n has a match number i, counted from 1.
func (s *Scan) HasMatch(n int, i int64) bool {
	count := len(s.Matches(n))
	s.doubt(n)
	return 1 <= i && i <= int64(count)
}

// OffsetOf returns the offset of that match.
func (s *Scan) OffsetOf(n int, i int64) int64 { return int64(s.Matches(n)[i-1].At) }

// LengthOf returns the length of that match.
func (s *Scan) LengthOf(n int, i int64) int64 { return int64(s.Matches(n)[i-1].Length) }
