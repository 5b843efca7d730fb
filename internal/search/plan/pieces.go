package plan

import (
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/internal/search/verify"
)

// A step is one part of a signature, as a list of the choices for that part. Plain bytes are a step of one choice, and
// alternatives or the lengths of a jump are a step of several. The signature 41 [1-2] ( 42 | 43 44 ) has three steps
// and four forms, since a form takes one choice from each step.
type step []maskedText

// lengths returns the lengths of the shortest and of the longest choice.
func (s step) lengths() (least, most int) {
	least = len(s[0].text)
	for _, choice := range s {
		least = min(least, len(choice.text))
		most = max(most, len(choice.text))
	}
	return least, most
}

// isJump reports whether the choices are nothing but wildcards, each with one more than the choice before.
func (s step) isJump() bool {
	for i, choice := range s {
		if len(choice.mask) != len(s[0].mask)+i || strings.Count(choice.mask, "\x00") < len(choice.mask) {
			return false
		}
	}
	return true
}

func (s step) forks() bool { return len(s) > 1 }

// gather makes the entries of a set in which some patterns have wildcards. The map has the steps of each pattern that
// stands for several forms. Consecutive forms with the same conditions share an entry if they share a good key.
func (p *Plan) gather(entries []verify.Entry, texts []maskedText, given map[int][]step) {
	rarity := p.newRarity(entries, texts)
	p.Verify.Patterns = make([]verify.Entry, 0, len(p.FirstForms)*9/8) // A few signatures take several entries.
	for from := 0; from < len(entries); {
		to := from
		for next := entries[from]; to < len(entries) && entries[to] == next; next.Number++ {
			to++
		}
		var steps []step
		for _, s := range given[from] {
			if s.forks() {
				steps = append(steps, s)
			} else {
				steps = append(steps, splitAtGaps(s[0])...)
			}
		}
		if steps == nil {
			steps = factor(texts[from:to])
		}
		p.enterForms(entries[from], steps, rarity)
		from = to
	}
}

// enterForms adds the entries for the forms that some steps give. The entry e describes the first of those forms.
// One entry serves all the forms if they can share a key. Otherwise each choice of the first fork is entered apart.
func (p *Plan) enterForms(e verify.Entry, steps []step, rarity *rarity) {
	core, key := rarity.sharedKey(steps)
	fork := slices.IndexFunc(steps, step.forks)
	if fork < 0 || fork > 0 && core >= 0 && rarity.isWorthSharing(key, steps) {
		p.enterSteps(e, steps, core, key)
		return
	}
	var first maskedText // This is the first choice that leaves no further fork.
	var firstKey keySpan
	for _, choice := range steps[fork] {
		head, tail := takeChoice(steps, fork, choice)
		rest := append(splitAtGaps(head), tail...)
		if len(rest) == 1 && firstKey.score >= goodKey && differByXOR(head, first) {
			// With their keys at the same offsets, one line of generated source describes all the XOR variants.
			p.enterSteps(e, rest, 0, firstKey)
		} else {
			p.enterForms(e, rest, rarity)
			if len(tail) == 0 && first.text == "" {
				first = head
				firstKey = rarity.best(head, 0)
			}
		}
		e.Number += countForms(rest)
	}
}

// takeChoice replaces the first fork by one of its choices. It returns all the bytes up to the next fork as one text,
// and the steps from that fork on.
func takeChoice(steps []step, fork int, choice maskedText) (head maskedText, tail []step) {
	steps = slices.Clone(steps)
	steps[fork] = step{choice}
	next := slices.IndexFunc(steps, step.forks)
	if next < 0 {
		next = len(steps)
	}
	return firstForm(steps[:next]), steps[next:]
}

// sharedKey returns the best key that every form has, and the step that holds the key. The step is -1 if there is none.
func (r *rarity) sharedKey(steps []step) (core int, best keySpan) {
	core = -1
	lead := 0
	for i, s := range steps {
		if !s.forks() {
			if key := r.best(s[0], lead); key.score > best.score {
				core, best = i, key
			}
		}
		lead += len(s[len(s)-1].text)
	}
	return core, best
}

// isWorthSharing reports whether a shared key is good, or nearly as good as the keys that single forms would have.
func (r *rarity) isWorthSharing(key keySpan, steps []step) bool {
	if firstFixed(steps[0][0].mask) < 0 {
		return false // The prefix index looks a signature up by a fixed byte of its first step.
	}
	if key.score >= goodKey {
		return true
	}
	alone := min(r.best(firstForm(steps), 0).score, r.best(lastForm(steps), 0).score)
	return key.score+min(keySlack, key.score/4) >= alone // The more common a key is, the more each point costs.
}

// firstForm returns the form that takes the first choice of each step.
func firstForm(steps []step) (t maskedText) {
	for _, s := range steps {
		t = t.plus(s[0])
	}
	return t
}

// lastForm returns the form that takes the last choice of each step.
func lastForm(steps []step) (t maskedText) {
	for _, s := range steps {
		t = t.plus(s[len(s)-1])
	}
	return t
}

func (t maskedText) plus(u maskedText) maskedText {
	return maskedText{t.text + u.text, t.mask + u.mask}
}

func countForms(steps []step) int {
	n := 1
	for _, s := range steps {
		n *= len(s)
	}
	return n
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

// enterSteps adds one entry for all the forms of some steps. The key lies in the step numbered core.
func (p *Plan) enterSteps(e verify.Entry, steps []step, core int, key keySpan) {
	e.Lead = key.start
	e.Trail = len(steps[core][0].text) - key.end
	if len(steps) > 1 {
		p.Verify.HasPieces = true
		e.From = len(p.Verify.Pieces)
		scale := countForms(steps)
		for i, s := range steps {
			if i < core {
				least, most := s.lengths()
				e.Least += least
				e.Most += most
			} else if i == core {
				e.Core = len(p.Verify.Pieces)
			}
			scale /= len(s)
			afterBytes := i > 0 && !steps[i-1].forks() && !steps[i-1].isJump()
			p.addStep(s, scale, afterBytes)
		}
		e.To = len(p.Verify.Pieces)
	}
	p.enter(&e, steps[core][0])
	p.Verify.Patterns = append(p.Verify.Patterns, e)
}

// addStep adds the pieces of a step. A jump after plain bytes joins the piece of those bytes.
func (p *Plan) addStep(s step, scale int, afterBytes bool) {
	if s.isJump() {
		if !afterBytes {
			p.Verify.Pieces = append(p.Verify.Pieces, verify.Piece{})
		}
		last := &p.Verify.Pieces[len(p.Verify.Pieces)-1]
		last.Least, last.Most = s.lengths()
		last.Scale = scale
		return
	}
	for i, choice := range s {
		piece := verify.Piece{Text: choice.text, Scale: scale, Or: i+1 < len(s)}
		if strings.Count(choice.mask, "\xff") < len(choice.mask) {
			piece.Mask = choice.mask
		}
		p.Verify.Pieces = append(p.Verify.Pieces, piece)
	}
}
