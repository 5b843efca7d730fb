package diagram

import "github.com/kmpgen/kmpgen/internal/explain"

// maxLinksToStart is the most links to state 0 that a row draws. More could not be told apart.
const maxLinksToStart = 6

const linksLeftOut = " Those to state 0 are left out."

// addLinks adds the failure links, or Knuth's. Those to state 0 are left out where they would hide the rest.
func (p *picture) addLinks(u *explain.Subject, opts Options) {
	links, name := make([]int, u.States()), "failure links"
	for s := range links {
		links[s] = u.Link(s)
	}
	if opts.Knuth {
		links, name = u.Next(), "Knuth's links"
	}
	toStart := 0
	for _, t := range links[1:] {
		if t == 0 {
			toStart++
		}
	}
	all := p.isRow && toStart <= maxLinksToStart
	for s := 1; s < len(links); s++ {
		if links[s] < 0 {
			p.states[s].notes = append(p.states[s].notes, "next -1")
		} else if all || links[s] != 0 {
			p.edge(ends{s, links[s], link})
		}
	}
	line := "Dashed: " + name + ", followed when a " + u.Unit() + " does not extend the match."
	if opts.View == Both {
		line = "Dashed: " + name + ", which a search can follow in place of the thin edges."
	}
	if !all {
		line += linksLeftOut
	}
	p.legend = append(p.legend, line)
	if opts.Knuth {
		p.legend = append(p.legend, "Where next is -1, the search drops that "+u.Unit()+" and goes to state 0.")
	}
}

// addOutputLinks links each state to the first along its failure links that spells a pattern.
func (p *picture) addOutputLinks(u *explain.Subject) {
	outputs := make([]int, u.States())
	for s := 1; s < len(outputs); s++ {
		outputs[s] = u.Link(s)
		if !spellsPattern(u, u.Link(s)) {
			outputs[s] = outputs[u.Link(s)]
		}
		if outputs[s] != 0 {
			p.edge(ends{s, outputs[s], link})
		}
	}
	p.legend = append(p.legend, "Dashed: output links, to the longest pattern that is a proper suffix of a state.")
}

// spellsPattern reports whether state s has a match that it does not inherit.
func spellsPattern(u *explain.Subject, s int) bool {
	for pattern := range u.Matches(s) {
		return u.IsOwn(s, pattern) // The longest match comes first.
	}
	return false
}
