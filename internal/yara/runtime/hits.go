package runtime

import (
	"sort"

	"github.com/kmpgen/kmpgen/internal/yara/schedule"
)

// A span says that atoms of a form may end at any offset from first to last.
type span struct {
	first int
	last  int
}

// hitLists hold what the searches have found. A span may cover more than its hits, which costs time and changes no
// result, so a flood of hits takes little memory.
type hitLists struct {
	spans   [][]span // Each form has its spans here, in order.
	touched []int32  // These forms have spans.
	count   int      // This counts the spans of all forms.
	room    int      // This estimates the capacity of the lists.

	probed              int64 // This is the sum that [Scan.noteProbes] keeps.
	hasSearchedDeferred bool
	isIncomplete        bool // A search has been stopped, so the spans say nothing.
}

// maxSpans is about the most spans that are kept. Later hits only lengthen the last span of their form.
const maxSpans = 1 << 20

// reset clears the lists of hits, and sizes them for a given number of forms.
func (h *hitLists) reset(forms int) {
	if h.spans == nil || h.room > maxSpans {
		*h = hitLists{spans: make([][]span, forms)}
	}
	for _, n := range h.touched {
		h.spans[n] = h.spans[n][:0]
	}
	*h = hitLists{spans: h.spans, touched: h.touched[:0], room: h.room}
}

// RunSearch calls a function that reports hits. Its work counts against the limit for the file alone.
func (s *Scan) RunSearch(search func(*Scan)) {
	outer := s.budget
	s.startFileBudget()
	search(s)
	outer.limit += s.budget.spent - outer.spent
	outer.spent = s.budget.spent
	s.budget = outer
}

// Hit notes that an atom of form n ends at an offset. It reports whether the search may go on. The hits of one form
// must come in order.
func (s *Scan) Hit(n int32, end int) bool {
	const hitSteps, nearby = 8, 16
	h := &s.hits
	spans := h.spans[n]
	if last := len(spans) - 1; last >= 0 && (end-spans[last].last <= nearby || h.count >= maxSpans) {
		spans[last].last = end
	} else if f := s.index.Forms[n]; last >= 0 || f.Text == "" || s.isTextAt(f, end-int(f.To)) {
		if last < 0 {
			s.noteFirstHit(n)
		}
		h.spans[n] = append(spans, span{first: end, last: end})
		h.count++
		h.room += cap(h.spans[n]) - cap(spans)
	}
	s.budget.spent += hitSteps
	if s.budget.spent > s.budget.limit {
		s.Abandon()
	}
	return !h.isIncomplete
}

// noteFirstHit makes the rule of form n pending, if that form is a trigger.
func (s *Scan) noteFirstHit(n int32) {
	s.hits.touched = append(s.hits.touched, n)
	if rule := s.index.Owners[n]; s.index.Roles[n] == schedule.Trigger {
		s.pending[rule/64] |= 1 << (rule % 64)
	}
}

// Abandon notes that a search has not reached the end of the input, so that any rule may hold.
func (s *Scan) Abandon() {
	s.hits.isIncomplete = true
	for rule := range s.index.Rules {
		s.pending[rule/64] |= 1 << (rule % 64)
	}
}

// maxProbed is how many offsets a deferred form can always be tried at directly. That is cheaper than a second search.
const maxProbed = 128 << 10

// isSecondSearchDue reports whether that search should now be run. Most inputs need few deferred forms, so those are
// looked for one by one until that has taken about as long as the search would.
func (s *Scan) isSecondSearchDue() bool {
	const buildProbes, formsPerPass = 4 << 20, 1500
	if buildsSearches {
		return s.hits.probed > buildProbes+s.File.Size()
	} else {
		// The search has every deferred form, and takes the longer the more there are.
		return s.hits.probed > int64(1+s.index.deferredForms/formsPerPass)*s.File.Size()
	}
}

// noteProbes counts the work of looking for a form without a search, given as the offsets that probes would pass over
// in that time.
func (s *Scan) noteProbes(offsets int) {
	if hasDeferred {
		s.hits.probed += int64(offsets)
	}
}

// hasHitList reports whether a search has listed the hits of a form.
func (s *Scan) hasHitList(f *schedule.Form, offsets int) bool {
	if hasDeferred {
		if f.Role == schedule.Deferred && !s.hits.hasSearchedDeferred && offsets > maxProbed && s.isSecondSearchDue() {
			s.hits.hasSearchedDeferred = true
			s.RunSearch(s.SearchDeferred)
		}
		if f.Role == schedule.Deferred {
			return s.hits.hasSearchedDeferred && !s.hits.isIncomplete
		}
	}
	return f.Role >= schedule.Searched && !s.hits.isIncomplete
}

// isAbsent reports whether the first search has shown that a string, which is numbered across all rules, has no match.
func (s *Scan) isAbsent(n int) bool {
	for form := s.index.FirstForms[n]; form < s.index.FirstForms[n+1]; form++ {
		if s.index.Roles[form] < schedule.Searched || len(s.hits.spans[form]) > 0 {
			return false
		}
	}
	return !s.hits.isIncomplete
}

// nextSpan returns the first hits of form n that end at some offset or later, or false if there are none.
func (s *Scan) nextSpan(n int32, from int) (span, bool) {
	spans := s.hits.spans[n]
	i := sort.Search(len(spans), func(i int) bool { return spans[i].last >= from })
	if i == len(spans) {
		return span{}, false
	}
	return span{first: max(spans[i].first, from), last: spans[i].last}, true
}
