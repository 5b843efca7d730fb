package textbook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"unicode"

	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
)

// A DFA starts in state 0, and its states are numbered breadth first.
type DFA struct {
	Columns []flow.Chars // Each character is in one column. The last column has the highest character.
	Next    [][]int      // This has the next state for each state and each column, or Dead.
	Accepts []string     // This has the name of each accepting state, and "" for the others.
}

// Dead stands for the state from which no match can be reached.
const Dead = -1

// Step returns the state that follows on a character.
func (d *DFA) Step(state int, r rune) int {
	if state == Dead {
		return Dead
	}
	return d.Next[state][slices.IndexFunc(d.Columns, func(chars flow.Chars) bool { return chars.Has(r) })]
}

// Usual returns the state that a picture draws no edges to. It is Dead if any character leads there, and otherwise 0.
func (d *DFA) Usual() int {
	if slices.ContainsFunc(d.Next, func(row []int) bool { return slices.Contains(row, Dead) }) {
		return Dead
	}
	return 0
}

// A Derivation leads from an NFA to its minimal DFA.
type Derivation struct {
	NFA     *NFA
	Subsets *DFA    // This is the result of the subset construction.
	Sets    [][]int // Each state of Subsets stands for these states of the NFA.
	Minimal *DFA
	Merged  []int // Each state of Subsets becomes this state of Minimal, or Dead.
}

// Derive runs the subset construction, and minimises the result.
func (n *NFA) Derive() (*Derivation, error) {
	const maxStates, maxSubsets, maxWork = 5000, 20_000, 50_000_000
	errTooMany := errors.New("the DFA has too many states to show (the limit is 5,000): try smaller counts")

	d := &Derivation{NFA: n, Subsets: &DFA{Columns: n.classes()}}
	numbers := map[string]int{"[]": Dead}
	stateOf := func(set []int) int {
		key := fmt.Sprint(set)
		if _, isKnown := numbers[key]; !isKnown {
			numbers[key] = len(d.Sets)
			d.Sets = append(d.Sets, set)
		}
		return numbers[key]
	}
	stateOf(n.closure([]int{0}, true))
	for s, work := 0, 0; s < len(d.Sets); s++ {
		var row []int
		for _, chars := range d.Subsets.Columns {
			set := n.closure(n.move(d.Sets[s], chars[0]), false)
			row = append(row, stateOf(set))
			if work += len(d.Sets[s]) + len(set); len(d.Sets) > maxSubsets || work > maxWork {
				return nil, errTooMany
			}
		}
		name := ""
		for _, state := range d.Sets[s] {
			name = cmp.Or(name, n.Accepts[state])
		}
		d.Subsets.Next = append(d.Subsets.Next, row)
		d.Subsets.Accepts = append(d.Subsets.Accepts, name)
	}
	d.Subsets.mergeColumns()
	if d.minimize(); len(d.Minimal.Next) > maxStates {
		return nil, errTooMany
	}
	return d, nil
}

// After returns the states that a text can lead to.
func (n *NFA) After(text []rune) []int {
	set := n.closure([]int{0}, true)
	for _, r := range text {
		set = n.closure(n.move(set, r), false)
	}
	return set
}

// classes groups the characters that no edge tells apart.
func (n *NFA) classes() (all []flow.Chars) {
	classes := regex.NewProgram(n.tree, regex.Mode{}).Classes
	for class := 1; class < classes.Edge; class++ { // Class 0 has no characters.
		all = append(all, flow.FromBounds(classes.Ranges(class)...))
	}
	return all
}

// move returns the states that a character leads to from a set of states.
func (n *NFA) move(set []int, r rune) (next []int) {
	for _, state := range set {
		for _, e := range n.Edges[state] {
			if e.Chars.Has(r) {
				next = append(next, e.To)
			}
		}
	}
	return next
}

// closure adds to a set of states all that its ε-edges lead to, and sorts the set.
func (n *NFA) closure(set []int, atStart bool) []int {
	isAdded := map[int]bool{} // No state has both an ε-edge and a character that lead to it.
	for i := 0; i < len(set); i++ {
		for _, e := range n.Edges[set[i]] {
			if e.Chars == nil && (atStart || !e.AtStart) && !isAdded[e.To] {
				isAdded[e.To] = true
				set = append(set, e.To)
			}
		}
	}
	slices.Sort(set)
	return set
}

// minimize merges the states that no text can tell apart.
func (d *Derivation) minimize() {
	dead := len(d.Sets) // The algorithm needs a row for the dead state too.
	next := make([][]int, dead+1)
	next[dead] = slices.Repeat([]int{dead}, len(d.Subsets.Columns))
	for s, row := range d.Subsets.Next {
		next[s] = slices.Clone(next[dead])
		for column, t := range row {
			if t != Dead {
				next[s][column] = t
			}
		}
	}
	blocks := regex.Minimize(next, append(slices.Clone(d.Subsets.Accepts), ""))

	numbers := map[int]int{blocks[dead]: Dead}
	firsts := []int{0} // Each state of the minimal DFA has the first of the states that it merges here.
	if blocks[0] != blocks[dead] {
		numbers[blocks[0]] = 0
	}
	for s, block := range blocks[:dead] {
		if _, isNumbered := numbers[block]; !isNumbered {
			numbers[block] = len(firsts)
			firsts = append(firsts, s)
		}
		d.Merged = append(d.Merged, numbers[block])
	}
	d.Minimal = &DFA{Columns: d.Subsets.Columns}
	for _, s := range firsts {
		var row []int
		for _, t := range next[s] {
			row = append(row, numbers[blocks[t]])
		}
		d.Minimal.Next = append(d.Minimal.Next, row)
		d.Minimal.Accepts = append(d.Minimal.Accepts, d.Subsets.Accepts[s])
	}
	d.Minimal.mergeColumns()
}

// mergeColumns joins the columns that every state treats alike, and puts the column of the highest character last.
func (d *DFA) mergeColumns() {
	var kept []int
	merged := make([]flow.Chars, len(d.Columns))
	firsts := map[string]int{}
	for column, chars := range d.Columns {
		var key []byte
		for _, row := range d.Next {
			key = fmt.Append(key, row[column], ",")
		}
		first, isKnown := firsts[string(key)]
		if !isKnown {
			first = column
			firsts[string(key)] = column
			kept = append(kept, column)
		}
		merged[first] = merged[first].Or(chars)
	}
	other := slices.IndexFunc(kept, func(column int) bool { return merged[column].Has(unicode.MaxRune) })
	kept = slices.Concat(kept[:other], kept[other+1:], kept[other:other+1])
	d.Columns = pick(merged, kept)
	for s, row := range d.Next {
		d.Next[s] = pick(row, kept)
	}
}

// pick returns the elements at some indexes.
func pick[T int | flow.Chars](all []T, indexes []int) (picked []T) {
	for _, i := range indexes {
		picked = append(picked, all[i])
	}
	return picked
}
