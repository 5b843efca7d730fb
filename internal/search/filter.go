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
	debt int // what its recent hits have cost, in bytes that a sweep would cover
	rest int // no lead is rare, so sweep up to here

	resume int // the automaton runs on its own up to here
	waste  int // what recent candidates have cost, in steps of the automaton

	scanned     int      // the kernel has looked at the places before this
	blocks      [8]block // and found the candidates in blocks[head:count]
	head, count int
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
			// Assembly cannot be preempted, so it takes the input a piece at a time.
			i = max(i, f.scanned)
			if end-i < 128 || !m.fill(f, b, i, i+min(end-i, 256<<10)) {
				break
			}
		}
	}
	if !m.HasLeads {
		return m.sweep(b, i, end)
	}
	for i < end {
		if i < f.rest {
			stop := min(f.rest, end)
			if at := m.sweep(b, i, stop); at >= 0 {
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
		i += n
		if f.debt = max(f.debt-n, 0) + m.LeadCost; f.debt > plan.LeadBurst*m.LeadCost {
			if f.debt, f.lead = 0, f.lead+1; f.lead == len(m.LeadBytes) {
				f.lead, f.rest = 0, i+min(end-i, plan.LeadRest)
			}
		}
		if m.confirm(b, i) {
			return i
		}
		i++
	}
	return -1
}

// confirm reports whether b[i:] begins as a key does.
func (m *Machine) confirm(b []byte, i int) bool {
	if m.OneKey {
		return m.hasHead(b[i : i+m.Head])
	}
	w := binary.LittleEndian.Uint64(b[i : i+8])
	if m.Fold {
		w |= 0x2020202020202020
	}
	return m.Starts.Table[w*m.Starts.Multiplier>>m.Starts.Shift] == '1'
}
