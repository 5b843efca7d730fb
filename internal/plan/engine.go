package plan

import "fmt"

// An Engine says how the automaton is laid out for searching. Package search fills
// in the tables themselves.
type Engine struct {
	States int

	Class   [256]uint8 `doc:"groups the bytes that the automaton treats alike."`
	Classes int

	// The first Tabled states, where a search spends most of its time, have their
	// transitions in a table. The others use their failure links. The engine is Dense
	// if there are no others.
	Tabled int `doc:"the number of states in the transition table"`
	Dense  bool

	// A matcher has its automaton Spelled out, or else derives it at its first search.
	// It is Lazy if it derives anything.
	Spelled, Lazy bool
}

// chooseEngine decides between the table, the links, and some of each. The keys are sorted.
func (p *Plan) chooseEngine(keys []string, opts Options) error {
	p.countStates(keys, opts.Waits)
	cells := int64(p.States) * int64(p.Classes)
	switch size := cells * int64(Width(p.States-1)); {
	case opts.Table && size > maxTable:
		return fmt.Errorf("the transition table would take %d MiB, over the limit of %d MiB: use -engine fail", size>>20, maxTable>>20)
	case opts.Table || !opts.Links && cells <= MaxSpelled || p.Chain && p.Case.Unicode:
		p.Tabled, p.Spelled = p.States, true
	case p.Chain:
		p.Spelled = p.States <= MaxSpelled // the pattern itself says which byte extends a state
	case opts.Links:
		p.Tabled = max(p.States/p.Classes, 1) // one more entry for each state
	default:
		p.Tabled = min(p.States, maxDerived/p.Classes)
	}
	p.Dense = p.Tabled == p.States
	return nil
}

// countStates counts the prefixes of the sorted keys, and gives each of their bytes a class,
// with its twins. The bytes that no key holds, if there are any, are class 0.
func (p *Plan) countStates(keys []string, waits bool) {
	var used [256]bool
	previous := ""
	p.States = 1
	for _, key := range keys {
		for i := shared(previous, key); i < len(key); i++ {
			used[key[i]] = true
			p.States++
		}
		previous = key
	}
	for i := 0; waits && p.Verify.Masked && len(p.Verify.Patterns) > maxFewKeys && i < len(p.Verify.Patterns)+len(p.Verify.Pieces); i++ {
		// The index of openings goes by classes too, and an opening need not be a key.
		var text string
		if i < len(p.Verify.Patterns) {
			text = p.Verify.Patterns[i].Text
		} else {
			text = p.Verify.Pieces[i-len(p.Verify.Patterns)].Text
		}
		for j := range len(text) {
			used[p.Case.Usual(text[j])] = true
		}
	}
	for c := range used {
		if !used[p.Case.Usual(byte(c))] {
			p.Classes = 1
		}
	}
	for c := range used {
		if used[c] {
			for other := range p.Case.Twins(byte(c)) {
				p.Class[other] = uint8(p.Classes)
			}
			p.Classes++
		}
	}
}
