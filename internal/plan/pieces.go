package plan

import (
	"slices"
	"strings"
)

// A Piece is some bytes of a signature and the jump after them. A signature is a row of
// steps, and a step is one piece or a choice of several, so 41 [1-2] ( 42 | 43 44 ) has these:
//
//	Text  Least  Most  Scale  Or
//	A     1      2     2
//	B     0      0     1      true
//	CD    0      0     1
//
// Forms are numbered like the readings of an odometer with a wheel for each step.
type Piece struct {
	Text  string `doc:"its bytes"`
	Mask  string `doc:"the bits of them that must match, if not all"`
	Least int    `doc:"the shortest jump that follows them"`
	Most  int    `doc:"the longest"`
	Scale int    `doc:"what each further choice at this step adds to the number of the form"`
	Or    bool   `doc:"the next piece may stand in its place"`
}

// gather describes patterns among which some have wildcards. Forms that follow each other
// with the same conditions are described together, as far as they have a good key in common.
func (p *Plan) gather(entries []Entry, forms []form) {
	rarity := p.newRarity(entries, forms)
	for from, to := 0, 0; from < len(entries); from = to {
		for first := entries[from]; to < len(entries) && entries[to] == first; first.Number++ {
			to++
		}
		p.enterForms(entries[from], forms[from:to], rarity)
	}
}

// enterForms adds the entries for some forms, of which e describes the first.
func (p *Plan) enterForms(e Entry, forms []form, rarity *rarity) {
	steps := factor(forms)
	var best window
	core, lead, firstChoice := -1, 0, 0
	for i, step := range steps {
		if len(step) > 1 && firstChoice == 0 {
			firstChoice = len(step)
		} else if len(step) == 1 {
			if w := rarity.best(step[0], lead); w.score > best.score {
				best, core = w, i
			}
		}
		lead += len(step[len(step)-1].text)
	}

	// To know what may yet match, a stream looks signatures up by a fixed byte of their first step.
	if len(forms) > 1 && (len(steps[0]) > 1 || opening(steps[0][0].mask) < 0 ||
		best.score < min(goodKey, rarity.best(forms[0], 0).score-keySlack)) {
		var last window
		for group := range slices.Chunk(forms, len(forms)/firstChoice) {
			if len(group) == 1 && last.score >= goodKey && differByXOR(group[0], forms[0]) {
				p.enterSteps(e, [][]form{group}, 0, last) // so that one line of source can describe them all
			} else if p.enterForms(e, group, rarity); len(group) == 1 && last.score == 0 {
				last = rarity.best(group[0], 0)
			}
			e.Number += len(group)
		}
		return
	}
	p.enterSteps(e, steps, core, best)
}

// differByXOR reports whether two literals differ in the same bits at each byte.
func differByXOR(f, g form) bool {
	for i := range min(len(f.text), len(g.text)) {
		if f.text[i]^g.text[i] != f.text[0]^g.text[0] || f.mask[i]&g.mask[i] != 0xFF {
			return false
		}
	}
	return len(f.text) == len(g.text)
}

// enterSteps adds an entry whose key is in one of its steps.
func (p *Plan) enterSteps(e Entry, steps [][]form, core int, key window) {
	e.Lead, e.Trail = key.start, len(steps[core][0].text)-key.end
	if len(steps) > 1 {
		scale := 1
		for _, step := range steps {
			scale *= len(step)
		}
		p.Pieced, e.From = true, len(p.Pieces)
		for i, step := range steps {
			if i == core {
				e.Core = len(p.Pieces)
			}
			least, most := len(step[0].text), 0
			for _, f := range step {
				least, most = min(least, len(f.text)), max(most, len(f.text))
			}
			if i < core {
				e.Least, e.Most = e.Least+least, e.Most+most
			}
			scale /= len(step)
			p.addStep(step, scale, i > 0 && len(steps[i-1]) == 1 && !isJump(steps[i-1]))
		}
		e.To = len(p.Pieces)
	}
	p.enter(&e, steps[core][0])
	p.Patterns = append(p.Patterns, e)
}

// addStep adds the pieces of a step. A jump joins the piece before it, if that is plain bytes.
func (p *Plan) addStep(step []form, scale int, afterBytes bool) {
	if isJump(step) {
		if !afterBytes {
			p.Pieces = append(p.Pieces, Piece{})
		}
		last := &p.Pieces[len(p.Pieces)-1]
		last.Least, last.Most, last.Scale = len(step[0].text), len(step[len(step)-1].text), scale
		return
	}
	for i, f := range step {
		piece := Piece{Text: f.text, Scale: scale, Or: i+1 < len(step)}
		if strings.Count(f.mask, "\xff") < len(f.mask) {
			piece.Mask = f.mask
		}
		p.Pieces = append(p.Pieces, piece)
	}
}

// isJump reports whether the choices of a step are nothing but wildcards, each one more.
func isJump(step []form) bool {
	for i, f := range step {
		if len(f.mask) != len(step[0].mask)+i || strings.Count(f.mask, "\x00") < len(f.mask) {
			return false
		}
	}
	return true
}

// factor returns steps such that the forms are, in order, all the ways to take one choice
// from each. It finds the last choice first: a period with which the ends of the forms repeat.
// That is the longest that makes a jump, or else the shortest.
func factor(forms []form) [][]form {
	if len(forms) == 1 {
		return splitAtGaps(forms[0])
	}
	growing := 1
	for growing < len(forms) && len(forms[growing].text) == len(forms[0].text)+growing {
		growing++
	}
	heads, tails, end := divide(forms, growing)
	for period := 2; heads == nil || period == 2 && (growing == 1 || !isJump(tails)); period++ {
		heads, tails, end = divide(forms, period)
	}
	return slices.Concat(factor(heads), [][]form{tails}, splitAtGaps(end))
}

// divide returns heads and so many tails that each head, each tail and then the end give the
// forms, or nil if there are none such.
func divide(forms []form, period int) (heads, tails []form, end form) {
	if len(forms)%period != 0 {
		return nil, nil, end
	}
	n := len(forms[0].text)
	for _, f := range forms[1:period] {
		n = min(shared(forms[0].text[:n], f.text), shared(forms[0].mask[:n], f.mask))
	}
	for _, f := range forms[:period] {
		tails = append(tails, f.slice(n, len(f.text)))
	}
	for i, f := range forms {
		n := len(f.text) - len(tails[i%period].text)
		if n < 0 || f.slice(n, len(f.text)) != tails[i%period] || i%period > 0 && f.slice(0, n) != heads[len(heads)-1] {
			return nil, nil, end
		} else if i%period == 0 {
			heads = append(heads, f.slice(0, n))
		}
	}
	end = tails[0]
	for _, f := range tails {
		end = commonEnd(end, f)
	}
	for i, f := range tails {
		tails[i] = f.slice(0, len(f.text)-len(end.text))
	}
	return heads, tails, end
}

// commonEnd returns the longest end that f and g have in common.
func commonEnd(f, g form) form {
	i, j := len(f.text), len(g.text)
	for i > 0 && j > 0 && f.text[i-1] == g.text[j-1] && f.mask[i-1] == g.mask[j-1] {
		i, j = i-1, j-1
	}
	return f.slice(i, len(f.text))
}

// splitAtGaps returns f as steps of one choice, with each long run of wildcards as a step of
// its own, which costs nothing to check. One at the start is left where it is.
func splitAtGaps(f form) (steps [][]form) {
	for gap := strings.Repeat("\x00", longGap); f.text != ""; {
		first := max(opening(f.mask), 0)
		from := strings.Index(f.mask[first:], gap)
		if from < 0 || first+from == 0 {
			return append(steps, []form{f})
		}
		from += first
		to := len(f.mask) - len(strings.TrimLeft(f.mask[from:], "\x00"))
		steps, f = append(steps, []form{f.slice(0, from)}, []form{f.slice(from, to)}), f.slice(to, len(f.text))
	}
	return steps
}
