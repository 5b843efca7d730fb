package regex

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"
)

// Classes group the characters that an expression cannot tell apart. A DFA has a column for each class, and not for
// each character: `[0-9]+\.` needs one for the digits, one for the dot, and one for all else.
type Classes struct {
	// OfByte has the class of each byte that is a character by itself.
	OfByte [256]uint8

	// Decodes says that the input is UTF-8. The bytes outside ASCII then have class 0, whose column is empty.
	Decodes bool

	// RangeStarts has the first character of each range.
	RangeStarts []rune

	// OfRange has the class of each of the ranges that the characters outside ASCII fall into.
	OfRange []int32

	// With many ranges, the class of a character of two or three bytes is ofBlock[blockStarts[r/64]+r%64].
	blockStarts []int32
	ofBlock     []int32

	// Edge is the last class. It stands for the start or the end of the input.
	Edge int

	// Samples has one character of each class.
	Samples []rune
}

// After returns the class and the size of the character that starts at offset i.
func (c *Classes) After(b []byte, i int) (class, size int) {
	if i == len(b) {
		return c.Edge, 1
	}
	if decodesUTF8 {
		if c.Decodes && b[i] >= utf8.RuneSelf {
			r, width := utf8.DecodeRune(b[i:])
			return c.beyondASCII(r), width
		}
	}
	return int(c.OfByte[b[i]]), 1
}

// Before returns the class and the size of the character that ends at offset i.
func (c *Classes) Before(b []byte, i int) (class, size int) {
	if i == 0 {
		return c.Edge, 1
	}
	if decodesUTF8 {
		if c.Decodes && b[i-1] >= utf8.RuneSelf {
			r, width := utf8.DecodeLastRune(b[:i])
			return c.beyondASCII(r), width
		}
	}
	return int(c.OfByte[b[i-1]]), 1
}

// beyondASCII returns the class of a character outside ASCII.
func (c *Classes) beyondASCII(r rune) int {
	if inLibrary {
		if block := int(r / blockSize); block < len(c.blockStarts) {
			return int(c.ofBlock[c.blockStarts[block]+r%blockSize])
		}
	}
	low := 0
	if hasRanges {
		for high := len(c.RangeStarts); high-low > 1; {
			middle := (low + high) / 2
			if c.RangeStarts[middle] <= r {
				low = middle
			} else {
				high = middle
			}
		}
	}
	return int(c.OfRange[low])
}

// newClasses returns the classes for some instructions. It cuts the characters into ranges wherever the set of an
// instruction starts or ends. All ranges begin in one group, and each set then splits the groups that it overlaps.
func newClasses(insts []syntax.Inst, overBytes bool) *Classes {
	sets := characterSets(insts)
	starts := []rune{0, utf8.RuneSelf, unicode.MaxRune + 1}
	for _, bounds := range sets {
		for i := 0; i < len(bounds); i += 2 {
			starts = append(starts, bounds[i], bounds[i+1]+1)
		}
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)

	groups := make([]int, len(starts)-1)
	groupCount := 1
	for _, bounds := range sets {
		inside := map[int]int{} // The part of a group that lies inside this set becomes a new group.
		for i := 0; i < len(bounds); i += 2 {
			first, _ := slices.BinarySearch(starts, bounds[i])
			for n := first; starts[n] <= bounds[i+1]; n++ {
				if inside[groups[n]] == 0 {
					inside[groups[n]] = groupCount
					groupCount++
				}
				groups[n] = inside[groups[n]]
			}
		}
	}
	return numberClasses(starts, groups, overBytes)
}

// numberClasses makes a class of each group of ranges, in the order of their first characters.
func numberClasses(starts []rune, groups []int, overBytes bool) *Classes {
	c := &Classes{}
	singleBytes := rune(256)
	if decodesUTF8 {
		if !overBytes {
			c.Decodes = true
			c.Samples = append(c.Samples, utf8.RuneError) // Class 0 is that of a byte which has yet to be decoded.
			singleBytes = utf8.RuneSelf
		}
	}
	classOf := map[int]int{}
	for n, group := range groups {
		class, known := classOf[group]
		if !known {
			class = len(c.Samples)
			classOf[group] = class
			c.Samples = append(c.Samples, starts[n])
		}
		for r := starts[n]; r < min(starts[n+1], singleBytes); r++ {
			c.OfByte[r] = uint8(class)
		}
		if decodesUTF8 {
			if starts[n] >= utf8.RuneSelf {
				c.RangeStarts = append(c.RangeStarts, starts[n])
				c.OfRange = append(c.OfRange, int32(class))
			}
		}
	}
	c.Edge = len(c.Samples)
	c.Samples = append(c.Samples, -1)
	if inLibrary {
		c.tabulateBlocks()
	}
	return c
}

// characterSets returns the sets of characters that some instructions tell from the rest. A set is a list of ranges,
// each given by its first and last character.
func characterSets(insts []syntax.Inst) (sets [][]rune) {
	seen := map[*rune]bool{} // The copies of a repeated instruction share their characters.
	var assertions syntax.EmptyOp
	for _, inst := range insts {
		if inst.Op == syntax.InstEmptyWidth {
			assertions |= syntax.EmptyOp(inst.Arg)
		}
		if len(inst.Rune) == 0 || seen[&inst.Rune[0]] {
			continue
		}
		seen[&inst.Rune[0]] = true
		if len(inst.Rune) == 1 {
			sets = append(sets, variantRanges(inst.Rune[0], syntax.Flags(inst.Arg)))
		} else {
			sets = append(sets, inst.Rune)
		}
	}
	if assertions&(syntax.EmptyBeginLine|syntax.EmptyEndLine) != 0 {
		sets = append(sets, []rune("\n\n"))
	}
	if assertions&(syntax.EmptyWordBoundary|syntax.EmptyNoWordBoundary) != 0 {
		sets = append(sets, []rune("09AZ__az"))
	}
	slices.SortFunc(sets, slices.Compare[[]rune])
	return slices.CompactFunc(sets, slices.Equal[[]rune])
}

// variantRanges returns the set that has r, and its other cases if the flags ask for those.
func variantRanges(r rune, flags syntax.Flags) []rune {
	bounds := []rune{r, r}
	if flags&syntax.FoldCase != 0 {
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			bounds = append(bounds, other, other)
		}
	}
	return bounds
}
