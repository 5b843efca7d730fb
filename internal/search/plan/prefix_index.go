package plan

import "sort"

// PrefixIndex say how a stream finds the first offset where more input may yet make a match. Plain
// literals leave that to the automaton. Otherwise patterns are tried at each of the last offsets:
// all of them or, if they are Indexed, those whose first fixed bytes stand there.
type PrefixIndex struct {
	Indexed bool

	// Some patterns may start with wildcards.
	HasWildStarts bool
	MaxWildStart  int     `doc:"the most wildcards that a pattern starts with"`
	WildStarters  []int32 `doc:"lists the patterns that start with wildcards, those with most first."`

	PrefixBits []uint32 `doc:"+has a bit for the third byte of each opening at the hash of its first two, and likewise backwards."`
}

// opening returns the offset of the first fixed byte under a mask, or -1.
func firstFixed(mask string) int {
	for i := range len(mask) {
		if isFixed(mask[i]) {
			return i
		}
	}
	return -1
}

func (p *Plan) choosePrefixIndex() {
	p.Verify.TriesStarts = p.Verify.Checked || p.First
	if p.Indexed = p.Verify.TriesStarts && len(p.Verify.Patterns) > maxFewKeys; !p.Indexed {
		return
	}
	wildStart := func(n int32) int {
		if e := &p.Verify.Patterns[n]; e.From < e.To {
			return firstFixed(p.Verify.Pieces[e.From].Mask)
		}
		return firstFixed(p.Verify.Patterns[n].Mask)
	}
	for n := range int32(len(p.Verify.Patterns)) {
		if wildStart(n) > 0 {
			p.HasWildStarts, p.MaxWildStart, p.WildStarters = true, max(p.MaxWildStart, wildStart(n)), append(p.WildStarters, n)
		}
	}
	sort.SliceStable(p.WildStarters, func(i, j int) bool { return wildStart(p.WildStarters[j]) < wildStart(p.WildStarters[i]) })
	p.PrefixBits = make([]uint32, 1<<14)
}

// prefixTexts returns the texts whose bytes need classes, though they may be in no key. The index
// of openings goes by classes too.
func (p *Plan) prefixTexts(opts Options) (texts []string) {
	if !opts.Waits || !p.Verify.Masked || len(p.Verify.Patterns) <= maxFewKeys {
		return nil
	}
	for i := range p.Verify.Patterns {
		texts = append(texts, p.Verify.Patterns[i].Text)
	}
	for _, piece := range p.Verify.Pieces {
		texts = append(texts, piece.Text)
	}
	return texts
}
