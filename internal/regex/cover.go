package regex

import "slices"

// A Trial is a run of an anchored DFA, which tries for a match at one offset.
type Trial struct {
	State int
	Start int
}

// A Chain is a search for how far some overlapping matches reach. It has the match that the expression prefers at every
// offset within it. The search can be stopped, and taken up again.
type Chain struct {
	At     int // The trials have read the input up to this offset.
	End    int
	Trials []Trial
	crowd  int // With this many trials, all are compared. Otherwise only neighbours are.
}

// NewChain returns the chain that starts with the match b[start:end]. The slice trials is room for the work.
func (d *DFA) NewChain(b []byte, start, end int, trials []Trial) Chain {
	_, size := d.Classes.After(b, start)
	return Chain{At: start + size, End: end, Trials: trials[:0], crowd: 8}
}

// GoesOn reports whether a chain may still grow.
func (c *Chain) GoesOn() bool { return c.At < c.End || len(c.Trials) > 0 && c.Trials[0].Start < c.End }

// Cover follows a chain to its end, or up to the offset limit. The DFA must be anchored.
//
// A trial starts at each offset, and all trials read the input together. Two trials that come to the same state have
// the same future, so the later one is dropped. The time is thus linear.
func (d *DFA) Cover(b []byte, chain Chain, limit int) Chain {
	for chain.At < limit && chain.GoesOn() {
		i, trials := chain.At, chain.Trials
		state := d.startBeside(b, i-1)
		trials = append(trials, Trial{State: state, Start: i})
		if buildsStates {
			d.Held = trials
		}
		class, size := d.Classes.After(b, i)
		alive := 0
		for n := range trials {
			next := d.step(trials[n].State, class)
			if next < 0 && trials[n].Start < chain.End {
				chain.End = max(chain.End, i)
			}
			next = max(next, -next)
			if next != deadState && i < len(b) && (alive == 0 || trials[alive-1].State != next) {
				trials[alive] = Trial{State: next, Start: trials[n].Start}
				alive++
			}
		}
		chain.Trials = trials[:alive]
		if alive >= chain.crowd {
			chain.Trials = distinctTrials(chain.Trials)
			chain.crowd = 2*len(chain.Trials) + 8
		}
		chain.At += size
	}
	if buildsStates {
		d.Held = nil
	}
	return chain
}

// distinctTrials keeps the earliest trial in each state. The trials are ordered by their starts, before and after.
func distinctTrials(trials []Trial) []Trial {
	slices.SortStableFunc(trials, func(x, y Trial) int { return x.State - y.State })
	trials = slices.CompactFunc(trials, func(x, y Trial) bool { return x.State == y.State })
	slices.SortFunc(trials, func(x, y Trial) int { return x.Start - y.Start })
	return trials
}
