package plan

import (
	"fmt"

	"github.com/kmpgen/kmpgen/automaton"
)

// An Engine says how the automaton is laid out for searching. Package search fills
// in the tables themselves.
type Engine struct {
	States int

	// Bytes that the automaton treats alike share a Class.
	Class   [256]uint8
	Classes int

	// The first Tabled states, where a search spends most of its time, have their
	// transitions in a table. The others use their failure links. The engine is Dense
	// if there are no others.
	Tabled int
	Dense  bool

	// A matcher has its automaton Spelled out, or else derives it at its first search.
	// It is Lazy if it derives anything.
	Spelled, Lazy bool
}

// chooseEngine decides between the table, the links, and some of each.
func (p *Plan) chooseEngine(a *automaton.Automaton, opts Options) error {
	p.States = a.States()
	p.Class, p.Classes = a.Classes()
	cells := int64(p.States) * int64(p.Classes)
	switch size := cells * int64(Width(p.States-1)); {
	case opts.Table && size > maxTable:
		return fmt.Errorf("the transition table would take %d MiB, over the limit of %d MiB: use -engine fail", size>>20, maxTable>>20)
	case opts.Table || !opts.Links && cells <= MaxSpelled:
		p.Tabled, p.Spelled = p.States, true
	case p.Chain:
		p.Spelled = p.States <= MaxSpelled // the pattern itself says which byte extends a state
	case opts.Links:
		p.Tabled = max(p.States/p.Classes, 1) // one more entry for each state
	default:
		p.Tabled = min(p.States, maxDerived/p.Classes)
	}
	p.Dense, p.Lazy = p.Tabled == p.States, !p.Spelled
	return nil
}
