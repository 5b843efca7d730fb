package search

import "math/bits"

// A queue holds the candidates that a filter has found in the places before scanned.
type queue struct {
	blocks      [8]block
	head, count uint // blocks[head:count] are still to be read
	scanned     int
	fills       int // how often it has been filled
}

// A block has bit i of mask set if a key may start at place at+i.
type block struct {
	at   int
	mask uint64
}

// pop takes the first candidate from the queue. It has no branch to mispredict.
func (q *queue) pop() int {
	head := q.head
	k := &q.blocks[head%uint(len(q.blocks))]
	at := k.at + bits.TrailingZeros64(k.mask)
	if k.mask &= k.mask - 1; k.mask == 0 {
		head++
	}
	q.head = head
	return at
}

// lineLength is the length below which an input is taken for a line, and is filtered all at once.
const lineLength = 256

// want returns how many blocks to look for among some places. A search may end at its first
// candidate, so in a long input it looks further ahead only as it goes on.
func (q *queue) want(places int) int {
	if places < lineLength {
		return len(q.blocks) - 1
	}
	return min(1+q.fills/2, len(q.blocks)-1)
}

// filled notes that a filter has put count blocks in the queue, and has stopped at scanned.
func (q *queue) filled(count, scanned int) {
	q.head, q.count, q.scanned, q.fills = 0, uint(count), scanned, q.fills+1
}

// noKernel is the count from a kernel that this CPU cannot run, or not on this input.
const noKernel = -1

// filledBy notes what a kernel has done, and reports whether it has run.
func (q *queue) filledBy(count, scanned int) bool {
	if count != noKernel {
		q.filled(count, scanned)
	}
	return count != noKernel
}
