package runtime

import (
	"regexp/syntax"

	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/yara/pattern"
)

// engines hold the automata that a scan has needed so far. They are kept for later inputs.
type engines struct {
	cache    regex.Cache
	charged  int64 // This is the work of the cache that has been counted.
	bySource map[string]*engine
	size     int // This estimates the instructions of the automata.
}

// An engine has the DFAs of one expression, each of which is made when it is first needed.
type engine struct {
	tree      *syntax.Regexp
	preferred *regex.DFA // This finds the ends of a match at an offset, up to the preferred one.
	allEnds   *regex.DFA // This finds every end of a match at an offset.
	allStarts *regex.DFA // This reads backwards, and finds every start.
	anywhere  *regex.DFA // This finds a match that starts anywhere.

	endings    []pattern.Ending
	endingDFAs [][2]*regex.DFA // Each ending has one for its head, and one for its repeat.
}

// engineFor returns the engine of an expression.
func (s *Scan) engineFor(source string) *engine {
	const maxInstructions = 1 << 20
	all := &s.engines
	if all.bySource == nil || all.size > maxInstructions {
		all.bySource = map[string]*engine{}
		all.cache.MayGoOn = s.mayGoOn
		all.size = 0
	}
	e := all.bySource[source]
	if e == nil {
		e = new(engine)
		e.tree = pattern.Parse(source)
		all.bySource[source] = e
	}
	return e
}

// engineOf returns the engine of a finder's expression.
func (s *Scan) engineOf(c *finder) *engine {
	if c.engine == nil {
		c.engine = s.engineFor(c.form.Regexp.Source)
	}
	return c.engine
}

// dfa returns the DFA in a slot of an engine. If the slot is empty, dfa fills it with that of a tree in some mode.
func (s *Scan) dfa(slot **regex.DFA, tree *syntax.Regexp, mode regex.Mode) *regex.DFA {
	const instructionSteps = 100
	if *slot == nil {
		mode.Bytes = true
		program := regex.NewProgram(tree, mode)
		s.engines.size += program.Instructions()
		s.budget.spent += instructionSteps * int64(program.Instructions())
		*slot = s.engines.cache.NewDFA(program)
	}
	return *slot
}

// mayGoOn counts the work of building states so far, and reports whether a DFA may do more.
func (s *Scan) mayGoOn() bool {
	const stateSteps, visitSteps = 100, 6
	visits := s.engines.cache.Work - s.engines.charged
	s.engines.charged += visits
	return s.Spend(stateSteps + visitSteps*visits)
}

// TextMatches reports whether an expression matches somewhere in a text.
func (s *Scan) TextMatches(text, source string) bool {
	e := s.engineFor(source)
	d := s.dfa(&e.anywhere, e.tree, regex.Mode{})
	found := false
	if s.Spend(2 * int64(len(text))) {
		d.EachEnd(viewOf(text), 0, len(text), 1, func(int) bool {
			found = true
			return false
		})
	}
	return found
}
