package set

import (
	"slices"

	"github.com/kmpgen/kmpgen/internal/regex"
)

// A phase says what the search of a stream is doing for one expression.
type phase int

const (
	idle     phase = iota // No match is under way.
	running               // The DFA is looking for the end of a match.
	covering              // A match is known, and the trials are looking for the end of its chain.
	finished              // The expression is anchored, and can match no more.
)

// A track is the progress of one expression through a stream.
type track struct {
	phase    phase
	start    int // No match that is still to be found starts before this offset.
	until    int // The DFA has to run at least up to it.
	previous int // This is 1 + the end of the match before, or 0.
	measured int // When the start of the open match was last looked for, the match had this length.
	run      regex.Run
	chain    regex.Chain
	saved    []uint32 // Between two pieces, this has the states of the run or of the trials.
}

// move lowers the offsets of a track. No match starts before the offset first.
func (t *track) move(shift, first int) {
	t.start = max(t.start-shift, first)
	t.until = max(t.until-shift, 0)
	t.previous = max(t.previous-shift, 0)
	t.run.At -= shift
	t.run.End = max(t.run.End-shift, -1)
	t.chain.At -= shift
	t.chain.End -= shift
	for n := range t.chain.Trials {
		t.chain.Trials[n].Start -= shift
	}
}

// A follower takes the tracks of a stream up to the offset limit, with the DFAs of a search.
type follower struct {
	*Stream
	s     *search
	limit int
}

// followHits runs the DFAs around the hits in the new bytes, and wherever a hit may be about to come.
func (f follower) followHits() {
	m, b := f.m, f.Held[:min(f.limit, len(f.Held))]
	if m.HasLiterals {
		from := max(f.searched-m.LongestLiteral+1, 0)
		m.findLiterals(b[from:], func(end, literal int) bool {
			f.hit(m.Owners[literal], from+end)
			return true
		})
	}
	for _, e := range m.WithoutLiterals {
		t, p := &f.tracks[e], &m.Expressions[e].Prefilter
		if p.Run == 0 && t.phase == idle {
			t.until = f.limit
			f.follow(e)
		}
		for end := 0; p.Run > 0 && t.phase == idle && end >= 0; {
			end = p.NextRun(b, max(t.start, f.searched-p.Run))
			f.hit(e, end)
		}
	}
	if f.limit > len(b) {
		return
	}
	if last := b[len(b)-1]; last == '\n' {
		for _, e := range f.spanning {
			f.hit(e, len(b))
		}
	} else {
		for e := range m.Expressions {
			if m.Expressions[e].Prefilter.LeadBytes.Has(last) {
				f.hit(int32(e), len(b))
			}
		}
	}
}

// hit runs the DFA of an expression around a hit that ends at an offset, unless the DFA has been there.
func (f follower) hit(e int32, end int) {
	if t := &f.tracks[e]; t.phase == idle && end > t.start {
		t.start = f.m.Expressions[e].Prefilter.StepBack(f.Held, t.start, end)
		t.until = end
		f.follow(e)
	}
}

// resume takes up the match that an expression had under way at the end of the last piece.
func (f follower) resume(e int32) {
	t := &f.tracks[e]
	if t.phase == running {
		t.run.State, _ = f.m.forward(f.s, e).Restore(t.saved)
	}
	for n, saved := 0, t.saved; t.phase == covering && n < len(t.chain.Trials); n++ {
		t.chain.Trials[n].State, saved = f.m.anchored(f.s, e).Restore(saved)
	}
	f.follow(e)
}

// follow finds the matches of an expression until no more are due. A match that is under way at the limit stays open.
func (f follower) follow(e int32) {
	t := &f.tracks[e]
	for t.phase != finished && (t.phase != idle || t.start < t.until) {
		if t.phase == idle {
			t.phase, t.run, t.measured = running, f.m.forward(f.s, e).NewRun(f.Held, t.start), 0
		}
		if t.phase == running && !f.advance(e, t) || t.phase == covering && !f.cover(e, t) {
			t.until = f.limit // The hits up to here are passed over, so the DFA must make up for them.
			f.open = append(f.open, e)
			return
		}
	}
}

// advance continues the run of a track, and reports whether the run is over.
func (f follower) advance(e int32, t *track) bool {
	d, b := f.m.forward(f.s, e), f.Held
	if !d.Advance(b, &t.run, t.until, f.limit, false) {
		if !d.EndsHere(t.run.State) {
			t.saved = d.Save(t.saved[:0], t.run.State)
			return false
		}
		t.run.End = t.run.At
	}
	t.phase = idle
	if t.run.End < 0 {
		if t.start = t.run.At; t.start > len(b) {
			t.phase = finished
		}
		return true
	}
	match := Match{Start: f.m.startOf(f.s, b, e, t.start, t.run.End), End: t.run.End, Pattern: Pattern(e)}
	t.start = offsetAfter(b, match)
	if f.kind == ofChains && match.Start < match.End {
		t.phase, t.start = covering, match.Start
		t.chain = f.m.anchored(f.s, e).NewChain(b, match.Start, match.End, t.chain.Trials)
	} else if f.kind == ofEach && !isRepeat(match, &t.previous) {
		f.pending = append(f.pending, match)
	}
	return true
}

// cover continues the chain of a track, and reports whether the chain has ended.
func (f follower) cover(e int32, t *track) bool {
	d, c := f.m.anchored(f.s, e), &t.chain
	*c = d.Cover(f.Held, *c, f.limit)
	for _, trial := range c.Trials {
		if trial.Start < c.End && d.EndsHere(trial.State) {
			c.End = c.At
		}
	}
	c.Trials = slices.DeleteFunc(c.Trials, func(trial regex.Trial) bool {
		return c.End == c.At && d.EndsHere(trial.State)
	})
	if c.GoesOn() {
		t.saved = t.saved[:0]
		for _, trial := range c.Trials {
			t.saved = d.Save(t.saved, trial.State)
		}
		return false
	}
	f.pending = f.m.appendGroupsOf(f.s, f.pending, f.Held, Match{Start: t.start, End: c.End, Pattern: Pattern(e)})
	t.phase, t.start = idle, c.End
	return true
}

// openStart returns an offset before which the open match of an expression does not start.
//
// The DFA may have been busy for long, with one short attempt after another. Reading back finds the earliest attempt
// that is still alive. That takes as long as the attempt is, so a long one is read again only once it has doubled.
func (f follower) openStart(e int32) int {
	t := &f.tracks[e]
	length, fresh := f.limit-t.start, f.limit-f.searched
	if t.phase == running && (length <= 4*fresh || length >= 2*t.measured || length > maxOpen) {
		t.start = f.m.dfaFor(f.s, e, FindsOpenStart).FindStart(f.Held, t.start, f.limit)
		t.measured = f.limit - t.start
	}
	return t.start
}
