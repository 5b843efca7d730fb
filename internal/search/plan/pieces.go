package plan

import (
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// gather describes patterns among which some have wildcards, and some may stand for the forms
// that their steps give. Forms that follow each other with the same conditions are described
// together, as far as they have a good key in common.
func (p *Plan) gather(entries []verify.Entry, forms []maskedText, given map[int][][]maskedText) {
	rarity := p.newRarity(entries, forms)
	p.Verify.Patterns = make([]verify.Entry, 0, len(p.FirstForms)*9/8) // a few signatures take several
	for from, to := 0, 0; from < len(entries); from = to {
		for first := entries[from]; to < len(entries) && entries[to] == first; first.Number++ {
			to++
		}
		var steps [][]maskedText
		for _, step := range given[from] {
			if len(step) == 1 {
				steps = append(steps, splitAtGaps(step[0])...)
			} else {
				steps = append(steps, step)
			}
		}
		if steps == nil {
			steps = factor(forms[from:to])
		}
		p.enterForms(entries[from], steps, rarity)
	}
}

// enterForms adds the entries for the forms that some steps give, of which e describes the first.
func (p *Plan) enterForms(e verify.Entry, steps [][]maskedText, rarity *rarity) {
	var best keySpan
	core, fork, lead := -1, -1, 0
	for i, step := range steps {
		if len(step) > 1 && fork < 0 {
			fork = i
		} else if len(step) == 1 {
			if w := rarity.best(step[0], lead); w.score > best.score {
				best, core = w, i
			}
		}
		lead += len(step[len(step)-1].text)
	}

	// To know what may yet match, a stream looks signatures up by a fixed byte of their first step.
	if fork < 0 || fork > 0 && core >= 0 && firstFixed(steps[0][0].mask) >= 0 &&
		(best.score >= goodKey || best.score+keySlack >= min(rarity.best(joined(steps, 0), 0).score, rarity.best(joined(steps, -1), 0).score)) {
		p.enterSteps(e, steps, core, best)
		return
	}
	var first maskedText
	var firstKey keySpan
	for _, choice := range steps[fork] {
		rest := slices.Clone(steps)
		rest[fork] = []maskedText{choice}
		next := slices.IndexFunc(append(rest, nil), func(step []maskedText) bool { return len(step) != 1 })
		head := joined(rest[:next], 0)
		if rest = append(splitAtGaps(head), rest[next:]...); len(rest) == 1 && firstKey.score >= goodKey && differByXOR(head, first) {
			p.enterSteps(e, rest, 0, firstKey) // so that one line of source can describe them all
		} else if p.enterForms(e, rest, rarity); next == len(steps) && first.text == "" {
			first, firstKey = head, rarity.best(head, 0)
		}
		e.Number += countForms(rest)
	}
}

// joined returns the form that takes the first choice of each step, or the last if which is -1.
func joined(steps [][]maskedText, which int) (f maskedText) {
	for _, step := range steps {
		choice := step[(which+len(step))%len(step)]
		f = maskedText{f.text + choice.text, f.mask + choice.mask}
	}
	return f
}

func countForms(steps [][]maskedText) int {
	n := 1
	for _, step := range steps {
		n *= len(step)
	}
	return n
}

// lengths returns those of the shortest and the longest choice of a step.
func lengths(step []maskedText) (least, most int) {
	least = len(step[0].text)
	for _, f := range step {
		least, most = min(least, len(f.text)), max(most, len(f.text))
	}
	return least, most
}

// differByXOR reports whether two literals differ in the same bits at each byte.
func differByXOR(f, g maskedText) bool {
	for i := range min(len(f.text), len(g.text)) {
		if f.text[i]^g.text[i] != f.text[0]^g.text[0] || f.mask[i]&g.mask[i] != 0xFF {
			return false
		}
	}
	return len(f.text) == len(g.text)
}

// enterSteps adds an entry whose key is in one of its steps.
func (p *Plan) enterSteps(e verify.Entry, steps [][]maskedText, core int, key keySpan) {
	e.Lead, e.Trail = key.start, len(steps[core][0].text)-key.end
	if len(steps) > 1 {
		scale := countForms(steps)
		p.Verify.HasPieces, e.From = true, len(p.Verify.Pieces)
		for i, step := range steps {
			if i == core {
				e.Core = len(p.Verify.Pieces)
			}
			if least, most := lengths(step); i < core {
				e.Least, e.Most = e.Least+least, e.Most+most
			}
			scale /= len(step)
			p.addStep(step, scale, i > 0 && len(steps[i-1]) == 1 && !isJump(steps[i-1]))
		}
		e.To = len(p.Verify.Pieces)
	}
	p.enter(&e, steps[core][0])
	p.Verify.Patterns = append(p.Verify.Patterns, e)
}

// addStep adds the pieces of a step. A jump joins the piece before it, if that is plain bytes.
func (p *Plan) addStep(step []maskedText, scale int, afterBytes bool) {
	if isJump(step) {
		if !afterBytes {
			p.Verify.Pieces = append(p.Verify.Pieces, verify.Piece{})
		}
		last := &p.Verify.Pieces[len(p.Verify.Pieces)-1]
		last.Least, last.Most, last.Scale = len(step[0].text), len(step[len(step)-1].text), scale
		return
	}
	for i, f := range step {
		piece := verify.Piece{Text: f.text, Scale: scale, Or: i+1 < len(step)}
		if strings.Count(f.mask, "\xff") < len(f.mask) {
			piece.Mask = f.mask
		}
		p.Verify.Pieces = append(p.Verify.Pieces, piece)
	}
}

// isJump reports whether the choices of a step are nothing but wildcards, each one more.
func isJump(step []maskedText) bool {
	for i, f := range step {
		if len(f.mask) != len(step[0].mask)+i || strings.Count(f.mask, "\x00") < len(f.mask) {
			return false
		}
	}
	return true
}
