package search

import "math/bits"

// candidates holds what a filter has found in the places before scanned.
type candidates struct {
	blocks      [8]block
	head, count uint // blocks[head:count] are still to be read
	scanned     int
}

// A block has bit i of mask set if a key may start at place at+i.
type block struct {
	at   int
	mask uint64
}

// pop takes the first candidate from the queue. It has no branch to mispredict.
func (q *candidates) pop() int {
	head := q.head
	k := &q.blocks[head%uint(len(q.blocks))]
	at := k.at + bits.TrailingZeros64(k.mask)
	if k.mask &= k.mask - 1; k.mask == 0 {
		head++
	}
	q.head = head
	return at
}

// fill has a filter that tests a block of places at once put its next candidates before end
// in the empty queue. It returns the place from i on where that filter started.
func (m *Machine) fill(f *filter, b []byte, i, end int) int {
	q, count, want := &f.queue, 0, 1
	if f.ahead {
		want = len(q.blocks) - 1
	}
	switch i = max(i, q.scanned); {
	case i >= end:
	case (m.OneKey || m.ByBuckets && f.rank == m.VectorRank) && !m.hasVectors(end):
		f.rank++ // a kernel that cannot run gives way at once
	case m.OneKey:
		count, q.scanned = m.probeKernel(b, i, end, &m.ProbeParams[0], &q.blocks[0], want, f.rank == m.VectorRank)
	case m.ByBuckets && f.rank == m.VectorRank:
		count, q.scanned = m.bucketKernel(b, i, end, &m.Buckets[0], &q.blocks[0], want)
	case m.Vector && m.hasShiftOrKernel(end):
		count, q.scanned = m.shiftOrKernel(b, i, end, &m.LaneParams[0], &q.blocks[0], want)
	default:
		count, q.scanned = m.shiftOr(b, i, end, q.blocks[:want])
	}
	q.head, q.count = 0, uint(count)
	return i
}
