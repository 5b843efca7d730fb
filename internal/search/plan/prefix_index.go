package plan

import "sort"

// A PrefixIndex helps a stream to find the first offset where more input may yet make a match. For plain literals the
// automaton knows that offset. Other patterns are tried at each of the last offsets. If the patterns are Indexed, only
// those are tried whose prefix, the first fixed bytes, stands there.
type PrefixIndex struct {
	Indexed bool

	// HasWildStarts says that some patterns start with wildcards.
	HasWildStarts bool
	MaxWildStart  int     `doc:"the most wildcards that a pattern starts with"`
	WildStarters  []int32 `doc:"lists the patterns that start with wildcards, those with most first."`

	PrefixBits []uint32 `doc:"+has a bit for bytes 1 and 3 of each prefix, at the hash of the other two."`
}

// firstFixed returns the offset of the first fixed byte under a mask, or -1.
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
	p.Indexed = p.Verify.TriesStarts && len(p.Verify.Patterns) > maxFewKeys
	if !p.Indexed {
		return
	}
	wildStart := func(n int32) int {
		if e := &p.Verify.Patterns[n]; e.From < e.To {
			return firstFixed(p.Verify.Pieces[e.From].Mask)
		}
		return firstFixed(p.Verify.Patterns[n].Mask)
	}
	var starters []int32
	for n := range int32(len(p.Verify.Patterns)) {
		if wildStart(n) > 0 {
			starters = append(starters, n)
			p.MaxWildStart = max(p.MaxWildStart, wildStart(n))
		}
	}
	sort.SliceStable(starters, func(i, j int) bool { return wildStart(starters[j]) < wildStart(starters[i]) })
	p.WildStarters = starters
	p.HasWildStarts = len(starters) > 0
	p.PrefixBits = make([]uint32, 1<<14)
}

// prefixTexts returns the texts whose bytes need classes although they may be in no key. The prefix index compares
// bytes by their classes.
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
