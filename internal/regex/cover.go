package regex

import "slices"

// A Trial is a run of an anchored DFA, which tries for a match at one offset.
type Trial struct {
	State int
	Start int
}

// Cover returns how far a chain of overlapping matches reaches, given the first of those. The chain has the match that
// the expression prefers at every offset within it. The DFA must be anchored, and trials is room for the work.
//
// A trial starts at each offset, and all trials read the input together. Two trials that come to the same state have
// the same future, so the later one is dropped. The time is thus linear.
func (d *DFA) Cover(b []byte, start, end int, trials []Trial) (int, []Trial) {
	_, size := d.Classes.After(b, start)
	crowd := 8 // With this many trials, all are compared. Otherwise only neighbours are.
	trials = trials[:0]
	for i := start + size; i < end || len(trials) > 0 && trials[0].Start < end; i += size {
		state := d.startBeside(b, i-1)
		trials = append(trials, Trial{State: state, Start: i})
		if buildsStates {
			d.Held = trials
		}
		var class int
		class, size = d.Classes.After(b, i)
		alive := 0
		for n := range trials {
			next := d.step(trials[n].State, class)
			if next < 0 && trials[n].Start < end {
				end = max(end, i)
			}
			next = max(next, -next)
			if next != deadState && i < len(b) && (alive == 0 || trials[alive-1].State != next) {
				trials[alive] = Trial{State: next, Start: trials[n].Start}
				alive++
			}
		}
		trials = trials[:alive]
		if alive >= crowd {
			trials = distinctTrials(trials)
			crowd = 2*len(trials) + 8
		}
	}
	if buildsStates {
		d.Held = nil
	}
	return end, trials
}

// distinctTrials keeps the earliest trial in each state. The trials are ordered by their starts, before and after.
func distinctTrials(trials []Trial) []Trial {
	slices.SortStableFunc(trials, func(x, y Trial) int { return x.State - y.State })
	trials = slices.CompactFunc(trials, func(x, y Trial) bool { return x.State == y.State })
	slices.SortFunc(trials, func(x, y Trial) int { return x.Start - y.Start })
	return trials
}
