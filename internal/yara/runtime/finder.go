package runtime

import "github.com/kmpgen/kmpgen/internal/yara/schedule"

// A finder finds the matches of one form, together with the forms that are chained after it. It remembers a stretch of
// the input that has none, so that many questions about that stretch take no longer than one.
type finder struct {
	form   *schedule.Form
	number int32

	// No match starts from clearFrom up to clearTo. If isFound, one starts at clearTo.
	clearFrom, clearTo int
	isFound            bool

	engine *engine // This is nil until an automaton is needed.
	block  block
	ends   []int
}

// aim sets the finders to the forms of a string, which is numbered across all rules.
func (s *Scan) aim(n int) {
	first, end := s.index.FirstForms[n], s.index.FirstForms[n+1]
	if s.matches.aimedAt == n {
		return
	}
	s.matches.aimedAt = n
	for cap(s.finders) < int(end-first) {
		s.finders = append(s.finders[:cap(s.finders)], finder{})
	}
	s.finders = s.finders[:end-first]
	for k := range s.finders {
		c := &s.finders[k]
		c.number = first + int32(k)
		c.form = s.index.Forms[c.number]
		c.clearFrom, c.clearTo = 0, 0
		c.isFound = false
		if hasRegexps {
			c.block = block{candidates: c.block.candidates[:0]}
			c.engine = nil
		}
	}
}

// startsChain reports whether finder k is for a form with which a match of the string can start.
func (s *Scan) startsChain(k int) bool {
	if hasChains {
		return k == 0 || s.finders[k-1].form.MaxJump == 0
	} else {
		return true
	}
}

// firstStart returns the first offset from from to to where the string of the finders matches, or -1.
func (s *Scan) firstStart(from, to int) int {
	best := -1
	for k := range s.finders {
		if !s.startsChain(k) {
			continue
		}
		if at := s.firstOfChain(k, from, to); at >= 0 {
			best, to = at, at-1
		}
	}
	return best
}

// firstOfChain returns the first offset from from to to where the chain from finder k on matches, or -1.
func (s *Scan) firstOfChain(k, from, to int) int {
	c := &s.finders[k]
	if from < c.clearFrom && c.clearFrom <= to {
		if at := s.searchChain(k, from, c.clearFrom-1); at >= 0 || s.isUnsettled {
			return at
		}
		c.clearFrom = from
	} else if from < c.clearFrom || from > c.clearTo {
		c.clearFrom, c.clearTo = from, from
		c.isFound = false
	}
	if !c.isFound && c.clearTo <= to {
		at := s.searchChain(k, c.clearTo, to)
		if s.isUnsettled {
			return -1
		}
		c.isFound = at >= 0
		c.clearTo = to + 1
		if c.isFound {
			c.clearTo = at
		}
	}
	if c.isFound && c.clearTo <= to {
		return c.clearTo
	}
	return -1
}

// searchChain is like firstOfChain, but remembers nothing.
func (s *Scan) searchChain(k, from, to int) int {
	if hasChains {
		at := s.nextOfForm(&s.finders[k], from, to)
		for at >= 0 && s.finders[k].form.MaxJump > 0 && s.nextLink(k, at) < 0 {
			at = s.nextOfForm(&s.finders[k], at+1, to)
		}
		return at
	} else {
		return s.nextOfForm(&s.finders[k], from, to)
	}
}

// nextOfForm returns the first offset from from to to where the form of a finder matches by itself, or -1.
func (s *Scan) nextOfForm(c *finder, from, to int) int {
	if s.isUnsettled {
		return -1
	}
	if hasRegexps {
		if c.form.Regexp != nil {
			return s.nextRegexp(c, from, to)
		}
	}
	return s.nextText(c.number, from, to)
}

// nextLink returns where the rest of a chain starts, given that the form of finder k matches at an offset, or -1.
func (s *Scan) nextLink(k, at int) int {
	const linkSteps = 20
	c := &s.finders[k]
	c.ends = append(c.ends[:0], at+len(c.form.Text))
	if hasRegexps {
		if c.form.Regexp != nil {
			c.ends = s.appendEnds(c.ends[:0], c, at)
		}
	}
	for _, end := range c.ends {
		room := len(s.File) - 1 - end
		if int(c.form.MinJump) > room || !s.Spend(linkSteps) {
			break
		}
		const unbounded = 1 << 30
		if c.form.MaxJump < unbounded {
			room = min(room, int(c.form.MaxJump))
		}
		if next := s.firstOfChain(k+1, end+int(c.form.MinJump), end+room); next >= 0 {
			return next
		}
	}
	return -1
}

// endOfMatch returns the end of the match of the finders' string at an offset, or -1.
func (s *Scan) endOfMatch(at int, wantsPreferred bool) int {
	for k := range s.finders {
		if !s.startsChain(k) {
			continue
		}
		end := s.endOfForm(&s.finders[k], at, wantsPreferred)
		if hasChains {
			for link, start := k, at; end >= 0 && s.finders[link].form.MaxJump > 0; link++ {
				start = s.nextLink(link, start)
				end = -1
				if start >= 0 {
					end = s.endOfForm(&s.finders[link+1], start, wantsPreferred)
				}
			}
		}
		if end >= 0 {
			return end
		}
	}
	return -1
}

// endOfForm is like endOfMatch for the form of one finder by itself.
func (s *Scan) endOfForm(c *finder, at int, wantsPreferred bool) int {
	if hasRegexps {
		if c.form.Regexp != nil {
			return s.regexpEnd(c, at, wantsPreferred)
		}
	}
	if s.isTextAt(c.form, at) {
		return at + len(c.form.Text)
	}
	return -1
}
