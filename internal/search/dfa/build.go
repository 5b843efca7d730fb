// Package dfa lays the automaton out for searching. Every table that is written out comes from package automaton.
// Tables that would be too large to write out are derived at run time, by the code in derive.go.
package dfa

import (
	"bytes"
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
)

// A Cell is an entry of a table. A generated matcher uses the narrowest type that fits instead.
type Cell = int32

// A DFA is the Aho-Corasick automaton of some keys. For one key, that is the automaton of Knuth, Morris and Pratt.
// A state stands for a prefix of some key, and the states are numbered in order of length.
type DFA struct {
	States  int
	Classes int
	Class   [256]uint8 `index:"byte" line:"10" doc:"groups the bytes that the automaton treats alike."`

	// A search spends most of its time in the first TableStates states, so those have their transitions in a table.
	// The other states use their failure links. Dense says that every state is in the table.
	TableStates int `doc:"the number of states in the transition table"`
	Dense       bool

	// LinksOnly says that there is no table, and that OnlyKey has the byte that extends each state.
	LinksOnly, FoldsKey bool
	OnlyKey             string `same:"Key"`

	// WrittenOut says that the tables are in the generated source. Otherwise the first search derives them.
	WrittenOut bool

	// Next has a row for each class and not for each state, so that finding the row does not wait for the previous
	// step. A small table is written out as Rows instead, which is easier to read.
	Next [][]Cell     `doc:"+is the DFA: where each state goes, for each class of bytes."`
	Rows [][256]uint8 `same:"Next"`

	Links  []Cell `doc:"+is the fail function: for each state, its longest proper suffix that is a state."`
	Depths []Cell `doc:"+has the length of the prefix that each state stands for."`
	Ending []Cell `index:"state" doc:"+has, for each state, 1 + the first pattern whose key ends there, or 0."`

	// Nested is false if no two keys are known to end at one state.
	Nested bool
	After  []Cell `doc:"+has, for each pattern, 1 + the next pattern whose key ends at the same state, or 0."`

	// The states outside the table keep the edges of the trie in linked lists.
	Children []Cell   `doc:"+has the first child in the trie of each state that is not in the transition table."`
	Siblings []Cell   `doc:"+has the next child of the same parent for each child, or 0."`
	Labels   []uint8  `doc:"+has the class of the byte that leads to each child."`
	Branches []branch `doc:"+is room to work in while the tables are derived."`

	canonical func(byte) byte
}

// New counts the states of some sorted keys, and gives each of their bytes a class. Two bytes share a class if
// canonical maps them to the same byte, and the keys are spelled in canonical bytes. The bytes of the other texts get
// classes too. All remaining bytes, if there are any, have class 0.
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

// Allocate gives the tables their sizes, for a number of patterns.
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
	d.Links = take(d.States)
	d.Depths = take(d.States)
	d.Ending = take(d.States)
	d.After = take(patterns)
	d.Branches = make([]branch, patterns)
	if !d.Dense && !d.LinksOnly {
		d.Children = make([]Cell, d.States)
		d.Siblings = make([]Cell, d.States)
		d.Labels = make([]uint8, d.States)
	}
}

// Tabulate builds the automaton of some keys, copies it into the tables, and returns it.
// The DFA must be Dense or LinksOnly.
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

// copyMatches enters the patterns whose keys end at state s. After the keys that are as long as s, the list joins the
// list of the failure link.
func (d *DFA) copyMatches(a *automaton.Automaton, s int) {
	last := &d.Ending[s]
	for p := range a.Matches(s) {
		*last = Cell(p + 1)
		last = &d.After[p]
		if len(a.Pattern(p).Bytes) < a.Depth(s) {
			break
		}
	}
}
