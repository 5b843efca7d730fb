package flow

import (
	"regexp/syntax"

	"github.com/kmpgen/kmpgen/internal/regex"
)

// A tie says that a slot lies some bytes after another slot, its base. A slot that is its own base needs registers.
type tie struct{ base, plus int }

// tiesOf returns the tie of each of the first slots of an expression.
//
// Parts of a fixed length join the slots around them into a stretch, and one slot of a stretch gives all the others.
// In `(\d+)-(\d\d)`, only the start of the match is not a fixed distance from its end. The base of a stretch is its
// last slot, unless the stretch has the start of the match and that is known anyway.
func tiesOf(tree *syntax.Regexp, slots int, knowsStart bool) []tie {
	ties := make([]tie, 2+2*tree.MaxCap())
	for slot := range ties {
		ties[slot].base = slot
	}
	type mark struct{ slot, offset int }
	stretch, offset := []mark{{0, 0}}, 0
	endStretch := func() {
		for _, m := range stretch {
			base := stretch[len(stretch)-1]
			if knowsStart && stretch[0].slot == 0 {
				base = stretch[0]
			}
			if m.slot != 1 {
				ties[m.slot] = tie{base.slot, m.offset - base.offset}
			}
		}
		stretch = nil
	}
	var walk func(re *syntax.Regexp)
	walk = func(re *syntax.Regexp) {
		if re.Op != syntax.OpConcat && re.Op != syntax.OpCapture {
			extent := regex.UTF8.Extent(re)
			if extent.Min != extent.Max {
				endStretch()
			}
			offset += extent.Min
			return
		}
		isWanted := re.Op == syntax.OpCapture && 2*re.Cap < slots
		if isWanted {
			stretch = append(stretch, mark{2 * re.Cap, offset})
		}
		for _, sub := range re.Sub {
			walk(sub)
		}
		if isWanted {
			stretch = append(stretch, mark{2*re.Cap + 1, offset})
		}
	}
	walk(tree)
	stretch = append(stretch, mark{1, offset})
	endStretch()
	return ties[:slots]
}
