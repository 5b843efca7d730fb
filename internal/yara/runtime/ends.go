package runtime

import (
	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/yara/pattern"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
)

// eachEnd runs an anchored DFA from an offset, for a match of a form that has started at start. It calls found with
// each end until found returns false.
func (s *Scan) eachEnd(f *schedule.Form, d *regex.DFA, start, at int, found func(end int) bool) {
	const startSteps = 10
	reached := d.EachEnd(s.File, at, start+pattern.LongestMatch, widthOf(f), found)
	s.Spend(startSteps + 2*int64(reached-at))
}

// regexpEnd returns the end of the match of a finder's expression at an offset, or -1. Unless the preferred end is
// wanted, any will do. If some match lies within the reach from that offset, no longer one is preferred.
func (s *Scan) regexpEnd(c *finder, at int, wantsPreferred bool) int {
	if hasFullWords {
		if s.isWordBefore(c.form, at) {
			return -1
		}
	}
	e := s.engineOf(c)
	shortest, preferred := -1, -1
	s.eachEnd(c.form, s.dfa(&e.preferred, e.tree, regex.Mode{Anchored: true}), at, at, func(end int) bool {
		if shortest < 0 {
			shortest = end
		}
		if shortest-at <= pattern.Reach && end-at > pattern.Reach {
			return false
		}
		preferred = end
		return wantsPreferred || c.form.FullWord
	})
	if hasFullWords {
		if preferred >= 0 && s.isWordAfter(c.form, preferred) {
			preferred = s.nearestWordEnd(c, at, preferred)
		}
	}
	if s.isUnsettled {
		return -1
	}
	return preferred
}

// nearestWordEnd returns the end of a match at an offset that no letter or digit follows, or -1. Of several, it returns
// the one that is nearest to the preferred end.
func (s *Scan) nearestWordEnd(c *finder, at, preferred int) int {
	e := s.engineOf(c)
	if e.endings == nil {
		e.endings = pattern.Endings(e.tree)
		e.endingDFAs = make([][2]*regex.DFA, len(e.endings))
	}
	nearest, distance := -1, regex.Unbounded
	for n := 0; n < len(e.endings) && !s.isUnsettled; n++ {
		ending, dfas := e.endings[n], &e.endingDFAs[n]
		c.ends = c.ends[:0]
		head := s.dfa(&dfas[0], ending.Head, regex.Mode{Anchored: true, Longest: true})
		s.eachEnd(c.form, head, at, at, func(end int) bool {
			c.ends = append(c.ends, end)
			return true
		})
		for i := 0; i < len(c.ends) && !s.isUnsettled; i++ {
			end := c.ends[i]
			if ending.Repeat != nil {
				end = -1
				repeat := s.dfa(&dfas[1], ending.Repeat, regex.Mode{Anchored: true})
				s.eachEnd(c.form, repeat, at, c.ends[i], func(later int) bool {
					end = later
					return true
				})
			}
			if away := max(end-preferred, preferred-end); end >= 0 && away < distance && !s.isWordAfter(c.form, end) {
				nearest, distance = end, away
			}
		}
	}
	return nearest
}

// appendEnds appends every end of a match of a finder's expression at an offset, in ascending order.
func (s *Scan) appendEnds(ends []int, c *finder, at int) []int {
	e := s.engineOf(c)
	s.eachEnd(c.form, s.dfa(&e.allEnds, e.tree, regex.Mode{Anchored: true, Longest: true}), at, at, func(end int) bool {
		if !s.isWordAfter(c.form, end) {
			ends = append(ends, end)
		}
		return true
	})
	return ends
}
