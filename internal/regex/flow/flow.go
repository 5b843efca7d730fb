// Package flow describes a tagged DFA as the statements of a function, in no particular language.
//
// A table makes a search look up each step. Code can keep its state in the place where it runs, and its offsets in
// variables, and can take shortcuts: a loop for a state that leads to itself, and one comparison for a row of states.
// A [Graph] holds those decisions, so that the writer of Go and the pictures only have to show them.
//
// The stages have a file each:
//
//   - slots.go finds the offsets that lie at a fixed distance from others, and so need no register.
//   - build.go runs the tagged subset construction to its end, with a block for each state.
//   - prune.go drops the matches, assignments and states that make no difference.
//   - merge.go turns states into loops and runs.
//   - skip.go chooses how a search passes over the text where no match can start.
//   - order.go puts the blocks into the order in which they are written.
package flow

import "github.com/kmpgen/kmpgen/internal/regex"

// An Approach says how a function comes to the start of its match.
type Approach int

const (
	// Anchored tries only the start of the input.
	Anchored Approach = iota

	// AtOffset tries only the offset that it is given.
	AtOffset

	// Restarting tries one offset after another. It is used only where an attempt that fails is short.
	Restarting

	// Scanning follows the attempts from all offsets at once.
	Scanning
)

// A Graph is the plan of one function.
type Graph struct {
	Approach Approach

	// Blocks are in the order in which they are written, and the function starts with the first.
	Blocks []*Block

	// Slots is the length of each match. It is 0 if the function only tells whether there is a match.
	Slots int

	// Saves says that the function may go on after a match, and come back to that match.
	Saves bool

	// First has the characters before which a match can start. It and Skip are for the approaches that search.
	First Chars
	Skip  *Skip

	registerSlots int // The numbers of the registers go round this many slots.
}

// A Block is a state, or a row of states that have been merged. It first reads the characters of its loop, and then
// takes one of its cases.
type Block struct {
	Number int
	Text   string // This is a shortest text that leads to the block.

	Loop    Chars // The block reads these for as long as they come.
	MaxLoop int   // If this is not 0, the loop reads at most this many.

	// If Run is not nil, the block has two cases. The second is for an input that goes on with one character from each
	// of these sets, and reads them all. The first is for any other input. The first Known sets need no test.
	Run   []Chars
	Known int

	// LooksBehind says that the cases are for the character before, and read nothing.
	LooksBehind bool

	// Cases have no character in common, and have every character that can come.
	Cases []Case

	IsNested bool // The block is written within the only case that leads to it.
	HasLabel bool // Some case jumps to the block.
}

// A Case says what happens on some characters. It deals with its match, makes its assignments, reads the character
// and goes to the next block. If there is none, the case takes its exit and reads nothing.
type Case struct {
	Chars       Chars
	Match       *Match // This match ends before the character. It is saved, unless the exit returns it.
	Assignments []Assignment
	Next        *Block
	Exit        Exit
}

// An Exit is a way to end an attempt.
type Exit int

const (
	Return  Exit = iota + 1 // The function returns the match of the case.
	Fail                    // The function returns the match that it has saved, if any.
	Restart                 // The same, but without such a match the search goes on after the start of the attempt.
	Retry                   // The search goes on at the character, since every attempt before it has failed.
)

// A Match gives the value of each slot.
type Match struct {
	Pattern int
	Slots   []Value
}

// A Value is the content of a register, plus some bytes.
type Value struct{ Register, Plus int }

// Besides those that are assigned, there are three registers.
const (
	Unset = regex.Unset // This holds -1.
	Here  = regex.Here  // This holds the offset that has been reached.
	Start = -1          // This holds the offset at which the attempt began.
)

// An Assignment copies a register. The assignments of a case are made all at once.
type Assignment struct{ To, From int }

// Searches reports whether the function looks for the start of its match.
func (g *Graph) Searches() bool { return g.Approach == Restarting || g.Approach == Scanning }

// Size estimates the statements of the function.
func (g *Graph) Size() (size int) {
	for _, b := range g.Blocks {
		size += 1 + len(b.Run)/8
		for _, c := range b.Cases {
			size += 1 + (len(c.Assignments)+3)/4
		}
	}
	return size
}

// incoming counts the ways into each block.
func (g *Graph) incoming() map[*Block]int {
	counts := map[*Block]int{g.Blocks[0]: 1}
	for _, b := range g.Blocks {
		for _, c := range b.Cases {
			counts[c.Next]++
		}
	}
	return counts
}

// dropUnreachable keeps the blocks that the first one leads to.
func (g *Graph) dropUnreachable() {
	reached := []*Block{g.Blocks[0]}
	isReached := map[*Block]bool{g.Blocks[0]: true}
	for n := 0; n < len(reached); n++ {
		for _, c := range reached[n].Cases {
			if c.Next != nil && !isReached[c.Next] {
				isReached[c.Next] = true
				reached = append(reached, c.Next)
			}
		}
	}
	g.Blocks = reached
}
