// Package dfa lays the automaton out for searching. Package automaton is the source of every table
// that is written out. Those that would be too large are derived at run time, by the code in derive.go.
package dfa

import (
	"bytes"
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
)

// A Cell is an entry of a table. A generated matcher has the narrowest type that fits in its place.
type Cell = int32

// A DFA is the Aho-Corasick automaton of some keys. For one key, that is the automaton of Knuth,
// Morris and Pratt. States are numbered in order of length.
type DFA struct {
	States  int
	Classes int
	Class   [256]uint8 `index:"byte" line:"10" doc:"groups the bytes that the automaton treats alike."`

	// The first TableStates states, where a search spends most of its time, have their transitions
	// in a table. The others use their failure links. The automaton is Dense if there are no others.
	TableStates int `doc:"the number of states in the transition table"`
	Dense       bool

	// With LinksOnly there is no table, and OnlyKey says which byte extends each state.
	LinksOnly, FoldsKey bool
	OnlyKey             string `same:"Key"`

	// The tables are WrittenOut, or else derived by the first search.
	WrittenOut bool

	// With a row for each class, and not for each state, finding the row does not wait for the
	// previous step. A small table is written out as Rows instead, for people to read.
	Next [][]Cell     `doc:"+is the DFA: where each state goes, for each class of bytes."`
	Rows [][256]uint8 `same:"Next"`

	Links  []Cell `doc:"+is the fail function: for each state, its longest proper suffix that is a state."`
	Depths []Cell `doc:"+has the length of the prefix that each state stands for."`
	Ending []Cell `index:"state" doc:"+has, for each state, 1 + the first pattern whose key ends there, or 0."`

	// Keys are Nested unless it is known that no two end at one state.
	Nested bool
	After  []Cell `doc:"+has, for each pattern, 1 + the next whose key ends wherever its own does, or 0."`

	Children []Cell   `doc:"+has, for a state that is not in the DFA, one of those that extend it by a byte."`
	Siblings []Cell   `doc:"+leads from each of those to the next, or to 0."`
	Labels   []uint8  `doc:"+has the class of the byte that leads to each of those."`
	Branches []branch `doc:"+is room to work in while the tables are derived."`

	canonical func(byte) byte
}

// New counts the states of some keys, which are sorted, and gives each of their bytes a class. Bytes
// are alike if canonical gives the same for them, and the keys are spelled in those that it gives. Any
// other texts get classes for their bytes too. The remaining bytes, if there are any, are class 0.
func New(keys, others []string, canonical func(byte) byte) DFA {
	d := DFA{States: 1, Nested: true, canonical: canonical}
	var used [256]bool
	previous := ""
	for _, key := range keys {
		shared := 0
		for shared < len(previous) && previous[shared] == key[shared] {
			shared++
		}
		for i := shared; i < len(key); i++ {
			used[key[i]] = true
		}
		d.States, previous = d.States+len(key)-shared, key
	}
	for _, text := range others {
		for i := range len(text) {
			used[canonical(text[i])] = true
		}
	}
	for c := range used {
		if !used[canonical(byte(c))] {
			d.Classes = 1
		}
	}
	for c := range used {
		if used[c] {
			d.Class[c] = uint8(d.Classes)
			d.Classes++
		}
	}
	for c := range used {
		d.Class[c] = d.Class[canonical(byte(c))]
	}
	return d
}

// Allocate gives the tables their sizes, for so many patterns.
func (d *DFA) Allocate(patterns int) {
	room := make([]Cell, d.Classes*d.TableStates+3*d.States+patterns)
	take := func(n int) (table []Cell) {
		table, room = room[:n:n], room[n:]
		return table
	}
	d.Next = make([][]Cell, d.Classes)
	for class := range d.Next {
		d.Next[class] = take(d.TableStates)
	}
	d.Links, d.Depths, d.Ending, d.After, d.Branches = take(d.States), take(d.States), take(d.States), take(patterns), make([]branch, patterns)
	if !d.Dense && !d.LinksOnly {
		d.Children, d.Siblings, d.Labels = make([]Cell, d.States), make([]Cell, d.States), make([]uint8, d.States)
	}
}

// Tabulate builds the automaton of so many keys, and copies it into the tables, which must be Dense
// or LinksOnly. It returns that automaton.
func (d *DFA) Tabulate(keys int, key func(int) string) (*automaton.Automaton, error) {
	patterns := make([]automaton.Pattern, keys)
	for p := range patterns {
		for _, c := range []byte(key(p)) {
			patterns[p].Bytes = append(patterns[p].Bytes, d.canonical(c))
		}
	}
	a, err := automaton.New(patterns, automaton.Options{})
	if err != nil {
		return nil, err
	}
	for s := range a.States() {
		d.Links[s], d.Depths[s] = Cell(a.Link(s)), Cell(a.Depth(s))
		d.copyMatches(a, s)
	}
	d.Nested = slices.Max(d.After) > 0
	if d.LinksOnly {
		return a, nil
	}
	table, err := a.DFA()
	if err != nil {
		return nil, err
	}
	for class, row := range d.Next {
		c := d.canonical(byte(bytes.IndexByte(d.Class[:], byte(class))))
		for s := range row {
			row[s] = Cell(table.Step(s, c))
		}
	}
	return a, nil
}

// copyMatches enters the patterns whose keys end at state s. The list goes on as that of its link does.
func (d *DFA) copyMatches(a *automaton.Automaton, s int) {
	last := &d.Ending[s]
	for p := range a.Matches(s) {
		if *last, last = Cell(p+1), &d.After[p]; len(a.Pattern(p).Bytes) < a.Depth(s) {
			break
		}
	}
}
