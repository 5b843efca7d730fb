package automaton

import (
	"fmt"
	"iter"
)

// maxCells is the most entries that a transition table may have: 256 MiB.
const maxCells = 64 << 20

// A DFA is an automaton whose failure links have been followed in advance. It
// has the states of the [Automaton] it came from, never changes, and is safe for
// concurrent use.
type DFA struct {
	a       *Automaton
	class   [256]uint8
	classes int

	// next[s*classes+class[c]] follows s on reading c. For "abac":
	//
	//	state  0 1 2 3 4
	//	other  0 0 0 0 0
	//	a      1 1 3 1 1
	//	b      0 2 0 2 0
	//	c      0 0 0 4 0
	next []int32
}

// Classes groups the bytes that the automaton cannot tell apart, and returns the
// class of each byte and the number of classes. The bytes that no key holds, if
// there are any, are class 0. Under case folding both cases of a letter share a
// class.
func (a *Automaton) Classes() (class [256]uint8, n int) {
	var used [256]bool
	for _, c := range a.label[1:] {
		used[c] = true
	}
	for c := range 256 {
		if !used[a.fold(byte(c))] {
			n = 1
		}
	}
	for c := range 256 {
		if used[c] {
			class[c] = uint8(n)
			n++
		}
	}
	for c := range 256 {
		class[c] = class[a.fold(byte(c))]
	}
	return class, n
}

// DFA derives the full transition table, in time and memory proportional to
// states × byte classes. It fails if that product is over 2^26.
func (a *Automaton) DFA() (*DFA, error) {
	d := &DFA{a: a}
	d.class, d.classes = a.Classes()
	if a.States() > maxCells/d.classes {
		return nil, fmt.Errorf("a transition table of %d states × %d byte classes is over the limit of %d entries",
			a.States(), d.classes, maxCells)
	}
	d.next = make([]int32, a.States()*d.classes)
	for s := range a.States() {
		// On any byte that does not extend it, s does what its link does.
		row := d.row(s)
		copy(row, d.row(a.Link(s)))
		for c, t := range a.Edges(s) {
			row[d.class[c]] = int32(t)
		}
	}
	return d, nil
}

func (d *DFA) row(s int) []int32 { return d.next[s*d.classes:][:d.classes] }

// Step returns the state that follows s on reading c, by one table lookup.
func (d *DFA) Step(s int, c byte) int { return int(d.next[s*d.classes+int(d.class[c])]) }

// Find is like [Automaton.Find], but runs the table.
func (d *DFA) Find(text []byte) (start, pattern int) { return searcher{d.a, d.Step}.find(text, 0) }

// All is like [Automaton.All], but runs the table.
func (d *DFA) All(text []byte) iter.Seq2[int, int] { return searcher{d.a, d.Step}.all(text) }

// Overlapping is like [Automaton.Overlapping], but runs the table.
func (d *DFA) Overlapping(text []byte) iter.Seq2[int, int] {
	return searcher{d.a, d.Step}.overlapping(text)
}
