package schedule

import (
	"math/bits"
	"regexp/syntax"
	"slices"

	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/search/freq"
)

// A fragment is a text under a mask that every match of an expression contains. An expression such as /g.z.i.n.f/ has
// no literal that is worth searching for, but its fragment is rare and is quick to probe for.
type fragment struct {
	cells []cell
	lead  int // A match starts at most lead bytes before the fragment.
	bits  int // About one offset in 1<<bits has the fragment.
}

// maxFragment is the length of the longest fragment.
const maxFragment = 16

// A cell stands for the bytes that agree with value in the bits of mask.
type cell struct{ value, mask byte }

// or returns the narrowest cell that stands for the bytes of two others.
func (c cell) or(other cell) cell {
	mask := c.mask & other.mask &^ (c.value ^ other.value)
	return cell{c.value & mask, mask}
}

// cellOf returns the narrowest cell for some bytes.
func cellOf(set regex.ByteSet) cell {
	var c cell
	isFirst := true
	for word, members := range set {
		for ; members != 0 && (isFirst || c.mask != 0); members &= members - 1 {
			member := cell{byte(64*word + bits.TrailingZeros64(members)), 0xFF}
			if isFirst {
				c, isFirst = member, false
			}
			c = c.or(member)
		}
	}
	return c
}

// information estimates the bits that a cell tells about an offset.
func (c cell) information() int {
	const maxBits = 6 // Real bytes are far from independent, so no cell is taken to be very rare.
	if c.mask == 0 {
		return 0
	}
	return min(freq.Bits(freq.MaskedShare(c.value, c.mask)), maxBits)
}

// A shape has the cells with which every match of an expression starts and ends. If the shape is fixed, all matches
// have one length, and the prefix and the suffix both cover all of it.
type shape struct {
	prefix, suffix []cell
	isFixed        bool
}

func fixedShape(cells []cell) shape { return shape{cells, cells, true} }

func shapeOf(re *syntax.Regexp) shape {
	switch re.Op {
	case syntax.OpLiteral:
		cells := make([]cell, len(re.Rune))
		character := syntax.Regexp{Op: syntax.OpLiteral, Flags: re.Flags}
		for i := range cells {
			character.Rune = re.Rune[i : i+1]
			cells[i] = cellOf(regex.Bytes.Extent(&character).Bytes)
		}
		return fixedShape(cells)
	case syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return fixedShape([]cell{cellOf(regex.Bytes.Extent(re).Bytes)})
	case syntax.OpConcat, syntax.OpCapture:
		whole := fixedShape(nil)
		for _, sub := range re.Sub {
			whole = whole.then(shapeOf(sub))
		}
		return whole
	case syntax.OpAlternate:
		either := shapeOf(re.Sub[0])
		for _, sub := range re.Sub[1:] {
			either = either.or(shapeOf(sub))
		}
		return either
	case syntax.OpQuest, syntax.OpStar, syntax.OpPlus, syntax.OpRepeat:
		least, most := regex.RepeatBounds(re)
		operand, whole := shapeOf(re.Sub[0]), fixedShape(nil)
		for range min(least, maxFragment) {
			whole = whole.then(operand)
		}
		whole.isFixed = whole.isFixed && most == min(least, maxFragment)
		return whole
	}
	return fixedShape(nil) // An assertion takes no bytes.
}

// then returns the shape of a match of s that is followed by a match of next.
func (s shape) then(next shape) shape {
	const maxKept = 4 * maxFragment
	whole := shape{s.prefix, next.suffix, s.isFixed && next.isFixed}
	if s.isFixed {
		whole.prefix = slices.Concat(s.prefix, next.prefix)
	}
	if whole.isFixed {
		whole.suffix = whole.prefix
	} else if next.isFixed {
		whole.suffix = slices.Concat(s.suffix, next.suffix)
	}
	whole.isFixed = whole.isFixed && len(whole.prefix) <= maxKept
	whole.prefix = whole.prefix[:min(len(whole.prefix), maxKept)]
	whole.suffix = whole.suffix[max(len(whole.suffix)-maxKept, 0):]
	return whole
}

// or returns the shape of a match of either s or other.
func (s shape) or(other shape) shape {
	either := shape{isFixed: s.isFixed && other.isFixed && len(s.prefix) == len(other.prefix)}
	for i := range min(len(s.prefix), len(other.prefix)) {
		either.prefix = append(either.prefix, s.prefix[i].or(other.prefix[i]))
	}
	for i := min(len(s.suffix), len(other.suffix)); i > 0; i-- {
		either.suffix = append(either.suffix, s.suffix[len(s.suffix)-i].or(other.suffix[len(other.suffix)-i]))
	}
	return either
}

// rarestFragment returns the rarest fragment of an expression, which is empty if nothing is known.
func rarestFragment(re *syntax.Regexp) (best fragment) {
	const rareEnough = 40
	var row []cell // These cells stand together at the end of the parts so far.
	longest := 0   // This is the length of the longest match of those parts.
	for _, part := range regex.Parts(re) {
		s := shapeOf(part)
		lead := longest - len(row)
		row = append(row, s.prefix...)
		longest = min(longest+regex.Bytes.Extent(part).Max, regex.Unbounded)
		if s.isFixed {
			continue
		}
		best.consider(row, lead)
		if best.bits >= rareEnough {
			return best
		}
		row = slices.Clone(s.suffix)
	}
	best.consider(row, longest-len(row))
	return best
}

// consider replaces f with the rarest stretch of a row of cells, if that is rarer. A match has at most lead bytes
// before the row.
func (f *fragment) consider(row []cell, lead int) {
	sum := 0
	for last, c := range row {
		sum += c.information()
		first := max(last+1-maxFragment, 0)
		if first > 0 {
			sum -= row[first-1].information()
		}
		if sum <= f.bits {
			continue
		}
		for row[first].mask == 0 {
			first++
		}
		*f = fragment{cells: row[first : last+1], lead: lead + first, bits: sum}
	}
}

// cost estimates the picoseconds for each byte of input that it takes to probe for the fragment, and to try the
// expression wherever the fragment occurs.
func (f fragment) cost() int64 { return probeCost + hitCost>>f.bits }

// form returns the form that matches the fragment.
func (f fragment) form(isWide bool) *Form {
	var text, mask []byte
	for _, c := range f.cells {
		text, mask = append(text, c.value), append(mask, c.mask)
		if isWide {
			text, mask = append(text, 0), append(mask, 0xFF)
		}
	}
	if !slices.ContainsFunc(mask, func(bits byte) bool { return bits != 0xFF }) {
		mask = nil
	}
	return &Form{Text: string(text), Mask: string(mask)}
}

// These costs are in picoseconds, like those of package regex.
const (
	probeCost = 120     // The probes pass over a byte.
	hitCost   = 100_000 // An expression is tried at a hit.
)
