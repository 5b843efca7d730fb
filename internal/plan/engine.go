package plan

import (
	"fmt"
	"sort"

	"github.com/kmpgen/kmpgen/automaton"
)

// An Engine is the automaton laid out for searching. States keep their numbers.
type Engine struct {
	States int
	Dense  bool // it runs on the transition table, not the failure links

	// Next[Class[c]*States+s] follows state s on reading c. With a row for each
	// class, and not for each state, the multiplication does not wait for the
	// previous step, and states need no more bits than their numbers do.
	Class string
	Next  []int32

	// A Hybrid has links, and a table for only the first Shallow states, where a
	// search spends most of its time. Its rows are that long.
	Hybrid  bool
	Shallow int

	// Links are the failure links. State s goes on to the states from Children[s]
	// to Children[s+1]-1, each by the byte that Labels has for it.
	Links    []int32
	Children []int32
	Labels   string

	// Depths are the lengths of the states' prefixes. First[s] is one more than
	// the first pattern whose key ends at state s, After[p] is one more than the
	// pattern that follows p, and 0 ends the list.
	Depths []int32
	First  []int32
	After  []int32
}

// Wildcards hold what is checked where a pattern's key occurs.
type Wildcards struct {
	// KeyEnds says where in each pattern its key ends.
	KeyEnds []int32

	// Pattern p is Values under Masks, from Checks[p] up to Checks[p+1]. That
	// range is empty for a literal, whose key is all of it.
	Checks        []int32
	Values, Masks string
}

// chooseEngine lays out the table, the links, or some of each.
func (p *Plan) chooseEngine(a *automaton.Automaton, opts Options) error {
	p.States = a.States()
	_, classes := a.Classes()
	size := int64(p.States) * int64(classes) * int64(Width(p.States-1))
	if opts.Table && size > maxTable {
		return fmt.Errorf("the transition table would take %d MiB, over the limit of %d MiB: use -engine fail", size>>20, maxTable>>20)
	}
	if p.Dense = opts.Table || !opts.Links && size <= tableBudget; p.Dense {
		dfa, err := a.DFA()
		if err != nil {
			return err
		}
		p.layTable(a, p.States, dfa.Step)
		return nil
	}
	p.layLinks(a)
	if p.Hybrid = !opts.Links && !p.Chain; p.Hybrid {
		p.Shallow = sort.Search(min(p.States, shallowCells/classes), func(s int) bool { return a.Depth(s) > shallowDepth })
		p.layTable(a, p.Shallow, a.Step)
	}
	return nil
}

// layTable tabulates step for the first n states.
func (e *Engine) layTable(a *automaton.Automaton, n int, step func(s int, c byte) int) {
	class, classes := a.Classes()
	member := make([]byte, classes)
	for c, k := range class {
		member[k] = byte(c)
	}
	e.Class, e.Next = string(class[:]), make([]int32, classes*n)
	for s := range n {
		for k, c := range member {
			e.Next[k*n+s] = int32(step(s, c))
		}
	}
}

func (p *Plan) layLinks(a *automaton.Automaton) {
	p.Links = make([]int32, p.States)
	for s := range p.Links {
		p.Links[s] = int32(a.Link(s))
	}
	if p.Chain {
		return // the pattern itself says which byte extends a state
	}
	p.Children = make([]int32, p.States+1)
	labels := make([]byte, 1, p.States)
	for s := range p.States {
		p.Children[s] = int32(len(labels))
		for c := range a.Edges(s) {
			labels = append(labels, c)
		}
	}
	p.Children[p.States], p.Labels = int32(p.States), string(labels)
}

func (e *Engine) layMatches(a *automaton.Automaton) {
	e.Depths, e.First, e.After = make([]int32, e.States), make([]int32, e.States), make([]int32, a.Patterns())
	for s := range e.States {
		e.Depths[s] = int32(a.Depth(s))
		last := &e.First[s]
		for p := range a.Matches(s) {
			*last, last = int32(p+1), &e.After[p]
			if start, end := a.Key(p); end-start < a.Depth(s) {
				break // the rest of the list belongs to a shorter state
			}
		}
	}
}

func (w *Wildcards) layWildcards(a *automaton.Automaton) {
	var values, masks []byte
	w.Checks = []int32{0}
	for i := range a.Patterns() {
		if p := a.Pattern(i); p.Mask != nil {
			values, masks = append(values, p.Bytes...), append(masks, p.Mask...)
		}
		_, end := a.Key(i)
		w.KeyEnds, w.Checks = append(w.KeyEnds, int32(end)), append(w.Checks, int32(len(masks)))
	}
	w.Values, w.Masks = string(values), string(masks)
}

// keysOf returns the different keys, shortest first, as the trie spells them.
func keysOf(a *automaton.Automaton) (keys []string) {
	for s := range a.States() {
		for p := range a.Matches(s) {
			if start, end := a.Key(p); end-start == a.Depth(s) {
				keys = append(keys, string(spell(a.Pattern(p).Bytes[start:end], a.FoldCase())))
			}
			break
		}
	}
	return keys
}
