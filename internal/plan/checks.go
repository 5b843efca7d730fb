package plan

import (
	"slices"
	"unicode/utf8"

	"github.com/kmpgen/kmpgen/automaton"
)

// An Entry describes one pattern.
type Entry struct {
	Name        string // what it is called, if that is not its text
	Text        string // its bytes
	Mask        string // the bits of them that must match, if not all
	Lead, Trail int    // the bytes before and after its key, the part that the automaton looks for
	ExactCase   bool   // its case must be checked, since the automaton ignores case
	FullWord    int    // if not 0, no letter or digit of this many bytes may touch it
	Anchored    bool   // it matches at one offset only
	Offset      int64  // that offset
	Signature   int    // the signature that it is a form of
}

// Checks say what has to be tested where the automaton has found a pattern's key.
type Checks struct {
	Checked bool // any of those below

	Masks       bool // some pattern is compared under a mask
	FoldsNibble bool // a mask leaves out the case bit of a byte that need not be a letter
	MixedCase   bool // some pattern keeps its case though others do not

	// WholeWords, FullWords and WideWords look at the neighbours of a match, up to
	// Context bytes on either side. Neighbours is any of them.
	WholeWords, FullWords, WideWords bool
	Neighbours                       bool
	Context                          int

	// Some patterns may have Offsets. If all are Anchored so, their keys can only start
	// at the Anchors, and nothing from offset Reach on matters.
	Offsets, Anchored bool
	Anchors           []int64
	Reach             int64
}

// describe fills in p.Patterns, and the checks that they need.
func (p *Plan) describe(a *automaton.Automaton) {
	p.Patterns, p.WholeWords, p.Anchored = make([]Entry, a.Patterns()), a.WholeWords(), true
	signatures, signature := map[string]int{}, 0
	for i := range p.Patterns {
		pattern, e := a.Pattern(i), &p.Patterns[i]
		start, end := a.Key(i)
		*e = Entry{Text: string(pattern.Bytes), Lead: start, Trail: len(pattern.Bytes) - end, Anchored: pattern.Anchored}
		if pattern.Name != "" || pattern.Hex != "" || pattern.Mask != nil {
			e.Name = pattern.String()
		}
		if mask, keeps := maskOf(pattern); pattern.Mask != nil || p.Fold && keeps && pattern.FoldCase {
			e.Mask, p.FoldsNibble = string(mask), p.FoldsNibble || slices.Contains(mask, 0xF0&^caseBit)
		} else {
			e.ExactCase = p.Fold && keeps
		}
		if pattern.FullWord {
			if e.FullWord = 1; pattern.Wide {
				e.FullWord = 2
			}
		}
		if e.Anchored {
			e.Offset, p.Reach = pattern.Offset, max(p.Reach, pattern.Offset+int64(len(e.Text)))
			p.Anchors = append(p.Anchors, e.Offset+int64(start))
		}

		if n, ok := signatures[pattern.Name]; ok {
			signature = n
		} else if pattern.Name != "" || !pattern.Alternative || i == 0 {
			if signature, p.Signatures = p.Signatures, p.Signatures+1; pattern.Name != "" {
				signatures[pattern.Name] = signature
			}
		}
		e.Signature = signature

		p.Longest, p.Context = max(p.Longest, len(e.Text)), max(p.Context, e.FullWord)
		p.Named, p.Masked, p.Masks = p.Named || e.Name != "", p.Masked || pattern.Mask != nil, p.Masks || e.Mask != ""
		p.MixedCase, p.Offsets, p.Anchored = p.MixedCase || e.ExactCase, p.Offsets || e.Anchored, p.Anchored && e.Anchored
	}
	p.Forms, p.FullWords, p.WideWords = p.Signatures < len(p.Patterns), p.Context > 0, p.Context > 1
	if p.WholeWords {
		p.Context = utf8.UTFMax
	}
	slices.Sort(p.Anchors)
	p.Anchors, p.Reach, p.Neighbours = slices.Compact(p.Anchors), p.Reach+int64(p.Context), p.Context > 0
	p.Checked = p.Masks || p.MixedCase || p.Neighbours || p.Offsets
}

// maskOf returns the bits of p that must match, without the case bit wherever a letter
// may stand in either case. It also reports whether some letter keeps its case.
func maskOf(p automaton.Pattern) (mask []byte, keeps bool) {
	if mask = slices.Clone(p.Mask); mask == nil {
		mask = slices.Repeat([]byte{0xFF}, len(p.Bytes))
	}
	for i, c := range p.Bytes {
		if letter := mask[i] == 0xFF && isLetter(c) || mask[i] == 0xF0 && isLetter(c+1); letter && p.Folds(i) {
			mask[i] &^= caseBit
		} else if letter {
			keeps = true
		}
	}
	return mask, keeps
}
