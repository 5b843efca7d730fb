package regex

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"unicode"
)

// An Acceptor is the minimal DFA that accepts when a match ends at the character just read. It is the automaton of the
// textbooks, and for a literal it is the KMP automaton. It starts in state 0.
type Acceptor struct {
	Classes *Classes
	Next    [][]int // This has the next state for each state and each class of characters, or Dead.
	Accepts []bool
	Depth   []int // The shortest text that leads to each state has so many characters.

	// Usual is the state that a picture draws no edges to. It is Dead if any character leads there, and otherwise 0.
	Usual int
}

// Dead stands for the state of an [Acceptor] from which no match can be reached.
const Dead = -1

// NewAcceptor returns the acceptor for the alternation of some expressions. An error about one of them is an [*Error].
func NewAcceptor(sources []string) (*Acceptor, error) {
	const maxStates = 5000
	trees, err := ParseAll(sources)
	if err != nil {
		return nil, err
	}
	for n, tree := range trees {
		if assertion := innerAssertion(tree, true, true); assertion != "" {
			return nil, &Error{n, fmt.Errorf("%s cannot be shown, because it depends on the characters around it, and "+
				"a state shows only what has been matched: only ^ at the start and $ at the end can be", assertion)}
		}
	}
	table := Tabulate(NewProgram(Alternation(trees), Mode{Longest: true}), maxStates)
	if table == nil {
		return nil, errors.New("the DFA has too many states to show (the limit is 5,000): try smaller counts")
	}
	return table.acceptor(), nil
}

// innerAssertion names an assertion of re other than ^ at the start and $ at the end, or returns "".
func innerAssertion(re *syntax.Regexp, atStart, atEnd bool) string {
	switch {
	case re.Op == syntax.OpBeginText && !atStart:
		return "^ within an expression"
	case re.Op == syntax.OpEndText && !atEnd:
		return "$ within an expression"
	case re.Op == syntax.OpBeginLine, re.Op == syntax.OpEndLine:
		return "^ or $ under (?m)"
	case re.Op == syntax.OpWordBoundary, re.Op == syntax.OpNoWordBoundary:
		return re.String()
	}
	repeats := re.Op == syntax.OpStar || re.Op == syntax.OpPlus || re.Op == syntax.OpRepeat
	for i, sub := range re.Sub {
		isFirst := !repeats && (re.Op != syntax.OpConcat || i == 0)
		isLast := !repeats && (re.Op != syntax.OpConcat || i == len(re.Sub)-1)
		if assertion := innerAssertion(sub, atStart && isFirst, atEnd && isLast); assertion != "" {
			return assertion
		}
	}
	return ""
}

// acceptor merges the states that differ only in what a search needs to know, and numbers the rest breadth first. A
// search learns of a match one character late, so a state accepts if the end of the input would report a match.
func (t *Table) acceptor() *Acceptor {
	const firstClass = 1 // Class 0 has no characters.
	next := make([][]int, len(t.Next))
	labels := make([]string, len(t.Next))
	accepts := func(s int) bool { return s > deadState && t.Next[s][t.Classes.Edge] < 0 }
	for s, row := range t.Next {
		labels[s] = fmt.Sprint(accepts(s))
		next[s] = make([]int, t.Classes.Edge)
		for class := firstClass; s > deadState && class < t.Classes.Edge; class++ {
			next[s][class] = max(row[class], -row[class])
		}
	}
	blocks := Minimize(next, labels)

	a := &Acceptor{Classes: t.Classes, Depth: []int{0}}
	queue := []int{t.Starts[t.Classes.Edge]}
	numbers := map[int]int{blocks[queue[0]]: 0}
	numbers[blocks[deadState]] = Dead
	for n := 0; n < len(queue); n++ {
		row := make([]int, t.Classes.Edge)
		for class := firstClass; class < len(row); class++ {
			target := next[queue[n]][class]
			if _, isNumbered := numbers[blocks[target]]; !isNumbered {
				numbers[blocks[target]] = len(queue)
				queue = append(queue, target)
				a.Depth = append(a.Depth, a.Depth[n]+1)
			}
			row[class] = numbers[blocks[target]]
			a.Usual = min(a.Usual, row[class])
		}
		a.Next = append(a.Next, row)
		a.Accepts = append(a.Accepts, accepts(queue[n]))
	}
	return a
}

// Columns returns the classes in groups, such that every state treats the classes of a group alike.
func (a *Acceptor) Columns() (columns [][]int) {
	blocks, count := partition(a.Classes.Edge-1, func(key []byte, i int) []byte {
		for _, row := range a.Next {
			key = fmt.Append(key, row[i+1], ",")
		}
		return key
	})
	columns = make([][]int, count)
	for i, block := range blocks {
		columns[block] = append(columns[block], i+1)
	}
	return columns
}

// Label spells the characters of some classes, such as "0-9,_" or "not a,b".
func (a *Acceptor) Label(classes []int) string {
	const maxRanges = 8
	if !slices.Contains(classes, a.Classes.Of(unicode.MaxRune)) {
		return Spell(a.Classes.Ranges(classes...), maxRanges)
	}
	var others []int
	for class := 1; class < a.Classes.Edge; class++ {
		if !slices.Contains(classes, class) {
			others = append(others, class)
		}
	}
	if others == nil {
		return "any"
	}
	return "not " + Spell(a.Classes.Ranges(others...), maxRanges)
}
