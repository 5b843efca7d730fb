package prefilter

import "math/bits"

// A Queue holds the candidates that a prefilter has found in advance.
type Queue struct {
	blocks      [8]Block
	head, count uint // The blocks from head up to count are still to be read.
	through     int  // The prefilter has looked at the offsets before this one.
	fills       int  // This counts the times that the queue has been filled.
}

// A Block has bit i of offsets set if a key may start at offset origin+i.
type Block struct {
	origin  int
	offsets uint64
}

// Pending reports whether q has a candidate.
func (q *Queue) Pending() bool { return q.head < q.count }

// Scanned returns the first offset that the prefilter has not looked at.
func (q *Queue) Scanned() int { return q.through }

// Pop takes the first candidate from q. It has no branch for the CPU to mispredict.
func (q *Queue) Pop() int {
	head := q.head
	k := &q.blocks[head%uint(len(q.blocks))]
	at := k.origin + bits.TrailingZeros64(k.offsets)
	k.offsets &= k.offsets - 1
	if k.offsets == 0 {
		head++
	}
	q.head = head
	return at
}

// PopBlock takes all the candidates of the first block from q. Bit i of offsets stands for the offset origin+i.
func (q *Queue) PopBlock() (origin int, offsets uint64) {
	k := q.blocks[q.head%uint(len(q.blocks))]
	q.head++
	return k.origin, k.offsets
}

// LineLength is the length below which an input is taken for a line, whose candidates are all found at once.
const LineLength = 256

// Want returns how many blocks of candidates to look for among some offsets. A search may end at its first candidate,
// so the queue looks far ahead in a long input only after it has been filled several times.
func (q *Queue) Want(offsets int) int {
	if offsets < LineLength {
		return len(q.blocks) - 1
	}
	return min(1+q.fills/2, len(q.blocks)-1)
}

// Put sets block n to the candidates among the 64 offsets from origin on.
func (q *Queue) Put(n, origin int, offsets uint64) { q.blocks[n] = Block{origin, offsets} }

// FirstBlock returns the first of the eight blocks, for a kernel to fill.
func (q *Queue) FirstBlock() *Block { return &q.blocks[0] }

// Filled notes that a prefilter has put count blocks in q, and has stopped at the offset scanned.
func (q *Queue) Filled(count, scanned int) {
	q.head, q.count = 0, uint(count)
	q.through = scanned
	q.fills++
}

// Move adds n to the offsets in q, which has at most one block.
func (q *Queue) Move(n int) {
	q.blocks[0].origin += n
	q.through += n
}

// Drop forgets the candidates, so that another prefilter can look at their offsets.
func (q *Queue) Drop() {
	q.head = q.count
	q.through = 0
}

// Restart forgets the candidates, and how far the search has gone.
func (q *Queue) Restart() {
	q.head, q.count = 0, 0
	q.through = 0
	q.fills = 0
}
