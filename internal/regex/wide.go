package regex

import (
	"slices"
	"unicode/utf8"
)

// blockSize is the number of characters that differ only in their last byte.
const blockSize = 64

// tabulateBlocks fills in the table of the characters of two and three bytes, if the expression tells any apart. Most
// blocks lie within one range, and share the entries of the block before.
func (c *Classes) tabulateBlocks() {
	const blocks = 1 << 16 / blockSize
	if !c.Decodes || len(c.RangeStarts) == 1 {
		return
	}
	c.blockStarts = make([]int32, blocks)
	ranges := 0
	for block, wasUniform := utf8.RuneSelf/blockSize, false; block < blocks; block++ {
		first, before := rune(block*blockSize), ranges
		if wasUniform && (ranges+1 == len(c.RangeStarts) || c.RangeStarts[ranges+1] >= first+blockSize) {
			c.blockStarts[block] = c.blockStarts[block-1]
			continue
		}
		c.blockStarts[block] = int32(len(c.ofBlock))
		c.ofBlock = slices.Grow(c.ofBlock, blockSize)
		for r := first; r < first+blockSize; r++ {
			if ranges+1 < len(c.RangeStarts) && c.RangeStarts[ranges+1] == r {
				ranges++
			}
			c.ofBlock = append(c.ofBlock, c.OfRange[ranges])
		}
		wasUniform = ranges == before
	}
}

// readWide runs a DFA from offset i over text in which characters of two and three bytes are common, for as long as
// the next state has been built and is above the state stopAt. It returns the offset and the state that it has reached.
func (d *DFA) readWide(text []byte, i, state, stopAt int) (_, _ int) {
	c := d.Classes
	if c.blockStarts == nil || d.program.columns < len(c.Samples) {
		return i, state
	}
	for i+2 < len(text) {
		x, y, z := int32(text[i]), int32(text[i+1])^0x80, int32(text[i+2])^0x80
		class, size := int32(c.OfByte[x]), 1
		if 0xC2 <= x && x < 0xE0 && y < blockSize {
			class, size = c.ofBlock[c.blockStarts[x&0x1F]+y], 2
		} else if 0xE0 < x && x < 0xED && y|z < blockSize {
			class, size = c.ofBlock[c.blockStarts[x&0xF*blockSize+y]+z], 3 // The other three bytes need more checks.
		}
		next := d.entry(state, int(class))
		if next <= stopAt {
			break
		}
		state = next
		i += size
	}
	return i, state
}
