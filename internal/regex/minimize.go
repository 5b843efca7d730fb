package regex

import (
	"encoding/binary"
	"fmt"
)

// Minimize merges the states of a DFA that no input can tell apart, by Moore's algorithm. State s goes to next[s][c] on
// class c, and states with different labels differ from the outset. The result has the block of each state. Blocks are
// numbered in the order of their first states.
//
// Each round splits the blocks whose states lead to different blocks. When a round splits none, all are final.
func Minimize(next [][]int, labels []string) (blocks []int) {
	changes := make([][]int, len(next)) // A row is mostly long runs of one state, and a round reads only their starts.
	for s, row := range next {
		for class, t := range row {
			if class == 0 || t != row[class-1] {
				changes[s] = append(changes[s], class)
			}
		}
	}
	blocks, count := partition(len(next), func(key []byte, s int) []byte { return append(key, labels[s]...) })
	for {
		finer, finerCount := partition(len(next), func(key []byte, s int) []byte {
			key = binary.AppendUvarint(key, uint64(blocks[s]))
			previous := -1
			for _, class := range changes[s] {
				if block := blocks[next[s][class]]; block != previous {
					key = binary.AppendUvarint(key, uint64(class))
					key = binary.AppendUvarint(key, uint64(block))
					previous = block
				}
			}
			return key
		})
		if finerCount == count {
			return blocks
		}
		blocks, count = finer, finerCount
	}
}

// partition puts the states that have the same key into one block.
func partition(states int, appendKey func(key []byte, s int) []byte) (blocks []int, count int) {
	blocks = make([]int, states)
	numbers := make(map[string]int, states)
	var key []byte
	for s := range blocks {
		key = appendKey(key[:0], s)
		block, known := numbers[string(key)]
		if !known {
			block = len(numbers)
			numbers[string(key)] = block
		}
		blocks[s] = block
	}
	return blocks, len(numbers)
}

// A Table is a whole DFA with the fewest states. Its fields mean what those of [DFA] do, except that the states are
// numbered one by one. Row 0 and the row of the dead state are empty.
type Table struct {
	Classes  *Classes
	Next     [][]int
	Starts   []int
	LastIdle int

	// Cut has the result of [DFA.WithoutStarts] for each state, if that was asked for.
	Cut []int
}

// Tabulate builds the whole DFA of a program. It returns nil if that has more than maxStates before it is minimised.
func Tabulate(p *Program, maxStates int) *Table { return tabulate(p, maxStates, false) }

// TabulateWithCuts is like Tabulate, and also has the states in which no more matches start.
func TabulateWithCuts(p *Program, maxStates int) *Table { return tabulate(p, maxStates, true) }

func tabulate(p *Program, maxStates int, hasCuts bool) *Table {
	const maxEntries = 500_000
	d := new(Cache).NewDFA(p)
	d.addIdleStates()
	number := func(state int) int { // The dead state is number 0 here.
		return (max(state, -state) - firstState + d.rowLength()) / d.rowLength()
	}
	classes := len(p.Classes.Samples)
	next := [][]int{make([]int, classes)}
	ends := [][]bool{make([]bool, classes)} // These entries report a match.
	labels := []string{fmt.Sprint(false, ends[0])}
	for state := firstState; state < len(d.table); state += d.rowLength() {
		row, rowEnds := make([]int, classes), make([]bool, classes)
		for class := range row {
			if number(len(d.table)) > maxStates || len(next)*classes > maxEntries || d.cache.size > maxCacheSize {
				return nil
			}
			if class > 0 || !p.Classes.Decodes {
				entry := d.step(state, class)
				row[class], rowEnds[class] = number(entry), entry < 0
			}
		}
		row[p.Classes.Edge] = 0 // Nothing comes after the edge of the input.
		if hasCuts {
			row = append(row, number(d.WithoutStarts(state)))
		}
		next = append(next, row)
		ends = append(ends, rowEnds)
		labels = append(labels, fmt.Sprint(state <= d.LastIdle, rowEnds))
	}

	blocks := Minimize(next, labels)
	t := &Table{Classes: p.Classes, Next: make([][]int, firstState)}
	if hasCuts {
		t.Cut = make([]int, firstState)
	}
	for s, block := range blocks {
		if deadState+block < len(t.Next) {
			continue
		}
		row := make([]int, classes)
		for class, target := range next[s][:classes] {
			row[class] = deadState + blocks[target]
			if ends[s][class] {
				row[class] = -row[class]
			}
		}
		if p.Classes.Decodes {
			row[0] = 0
		}
		t.Next = append(t.Next, row)
		if hasCuts {
			t.Cut = append(t.Cut, deadState+blocks[next[s][len(next[s])-1]])
		}
	}
	for _, state := range d.Starts {
		start := deadState + blocks[number(int(state))]
		t.Starts = append(t.Starts, start)
		t.LastIdle = max(t.LastIdle, start)
	}
	return t
}
