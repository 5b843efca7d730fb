package search

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"github.com/kmpgen/kmpgen/internal/plan"
)

// A filter remembers what one search has learned about its input.
type filter struct {
	ahead bool // the search will go on after a match, so work may be done early

	lead int // which lead byte is being hunted
	debt int // what its false hits have cost, less what it has skipped
	rest int // no lead is rare, so sweep up to here
	due  int // how far a sweep should have come, for as often as it has stopped

	dense bool // the first byte is everywhere, so bytes.Index would compare at every place

	resume int // the automaton runs on its own up to here
	waste  int // what recent candidates have cost, in steps of the automaton

	scanned     int      // the kernel has looked at the places before this
	blocks      [8]block // and found the candidates in blocks[head:count]
	head, count int
	crowd       int // what its recent blocks have cost, less what it has skipped
	relief      int // it would find too many, so sweep up to here
}

// A block has bit i of mask set if a key may start at place at+i.
type block struct {
	at   int
	mask uint64
}

// skip returns the first candidate in b[i:], or -1. Each call must start after
// the candidate that the last one returned.
func (m *Machine) skip(f *filter, b []byte, i int) int {
	end := len(b) - m.Span + 1
	if m.Exact {
		if i < end && m.confirm(b, i) {
			return i // matches often come back to back
		}
	}
	if m.Vector {
		for {
			for ; f.head < f.count; f.head++ {
				k := &f.blocks[f.head]
				for mask := k.mask; mask != 0; mask &= mask - 1 {
					if at := k.at + bits.TrailingZeros64(mask); i <= at && at < end && m.confirm(b, at) {
						k.mask = mask & (mask - 1)
						return at
					}
				}
			}
			i = max(i, f.scanned)
			if m.Yields {
				if m.OneKey {
					// Where the first probe passes all the time, a sweep is faster.
					if i >= f.relief && end-i > 4*plan.Glance && m.passes(b[i:i+plan.Glance]) > plan.CommonProbe {
						f.relief = i + min(end-i, plan.LeadRest)
					}
				} else {
					// On some input the buckets let so much through that a sweep is faster.
					if f.crowd > m.CrowdLimit {
						f.crowd, f.relief = 0, i+min(end-i, plan.LeadRest)
					}
				}
				if stop := min(f.relief, end); i < stop {
					if at := m.sweep(f, b, i, stop); at >= 0 {
						return at
					}
					i = stop
					continue
				}
			}
			// Assembly cannot be preempted, so it takes the input a piece at a time.
			if end-i < 128 || !m.fill(f, b, i, i+min(end-i, 256<<10)) {
				break
			}
			if !m.OneKey {
				f.crowd = max(f.crowd-(f.scanned-i), 0) + f.count*m.LeadCost
			}
		}
	}
	if !m.HasLeads {
		return m.sweep(f, b, i, end)
	}
	for i < end {
		if i < f.rest {
			stop := min(f.rest, end)
			if m.Defers {
				// bytes.Index is slow to start, so one close match rules it out.
				if f.dense {
					if n := bytes.Index(b[i:stop+m.Span-1], []byte(m.Key)); n >= 0 {
						f.dense = n > plan.Glance
						return i + n
					}
					i = stop
				}
			}
			if at := m.sweep(f, b, i, stop); at >= 0 {
				return at
			}
			i = stop
			continue
		}
		offset := int(m.LeadOffsets[f.lead])
		n := bytes.IndexByte(b[i+offset:end+offset], m.LeadBytes[f.lead])
		if n < 0 {
			break
		}
		f.debt = max(f.debt, n-plan.LeadCredit*m.LeadCost) - n
		if i += n; m.confirm(b, i) {
			return i
		}
		if f.debt += m.LeadCost; f.debt > plan.LeadBurst*m.LeadCost {
			if f.debt, f.lead = 0, f.lead+1; f.lead == len(m.LeadBytes) {
				f.lead, f.rest = 0, i+min(end-i, plan.LeadRest)
				if m.Defers {
					f.dense = end-i > plan.Glance && bytes.Count(b[i:i+plan.Glance], []byte(m.Key[:1])) > plan.CommonFirst
				}
			}
		}
		i++
	}
	return -1
}

// passes counts the bytes of b that pass the kernel's first probe.
func (m *Machine) passes(b []byte) (n int) {
	for _, c := range []byte(m.FirstProbe) {
		n += bytes.Count(b, []byte{c})
	}
	return n
}

// confirm reports whether a key may start at b[i].
func (m *Machine) confirm(b []byte, i int) bool {
	if m.OneKey {
		return m.hasHead(b[i : i+m.Head])
	}
	w := binary.LittleEndian.Uint64(b[i : i+8])
	if m.Fold {
		w |= 0x2020202020202020
	}
	h := w * m.Starts.Multiplier >> m.Starts.Shift
	if m.Split {
		if g := w * m.Starts.LongMultiplier >> m.Starts.Shift; m.Starts.Table[g/8]&(1<<(g%8)) != 0 {
			return true
		}
	}
	return m.Starts.Table[h/8]&(1<<(h%8)) != 0
}
