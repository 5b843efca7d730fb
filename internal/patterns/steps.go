package patterns

import (
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
)

// A product describes the forms of a signature without spelling them out: they are all the
// ways to take one choice from each of its steps, with the last step changing fastest. The planner could recover the
// steps from the forms, but the strings of signature-base would then take 1.4 times as long to load.
type product struct {
	steps       [][]automaton.Pattern
	forms, size int
}

// asProduct returns the first form of some parts, and their product. That has no steps if
// there is only one form, or if it takes [expand] to tell which forms repeat, or why they are refused.
func (set *Set) asProduct(parts []part, room int) (first form, all product) {
	var steps [][]form
	all.forms = 1
	for _, p := range parts {
		choices, err := p.forms(room)
		if all.forms *= len(choices); err != nil || all.forms > maxForms || len(choices) == 0 {
			return nil, product{}
		} else if n := len(steps) - 1; len(choices) == 1 && n >= 0 && len(steps[n]) == 1 {
			steps[n] = []form{slices.Concat(steps[n][0], choices[0])}
		} else {
			steps = append(steps, choices)
		}
	}
	hasFixed := func(step []form) bool {
		return len(step) == 1 && slices.ContainsFunc(step[0], func(c cell) bool { return c.mask == 0xFF })
	}
	if all.forms == 1 || !slices.ContainsFunc(steps, hasFixed) {
		return nil, product{}
	}
	for i, step := range steps {
		// No form repeats if, reading it from the left, there is never a doubt which choice comes next.
		isJump := !slices.ContainsFunc(step, form.hasBits)
		if !(isJump && i+1 < len(steps) && hasFixed(steps[i+1])) && oneBeginsAnother(step) {
			return nil, product{}
		}
		for _, f := range step {
			if all.size += len(f) * (all.forms / len(step)); all.size > room {
				return nil, product{}
			}
		}
		first, all.steps = append(first, step[0]...), append(all.steps, set.choices(step, isJump))
	}
	return first, all
}

// choices returns the forms of a step as patterns. Those of a jump are shared with all others.
func (set *Set) choices(step []form, isJump bool) (all []automaton.Pattern) {
	if least, most := len(step[0]), len(step[len(step)-1]); isJump && most < maxForms && most-least+1 == len(step) &&
		slices.IsSortedFunc(step, func(f, g form) int { return len(f) - len(g) }) {
		for zeros := make([]byte, most); len(set.gaps) <= most; {
			set.gaps = append(set.gaps, automaton.Pattern{Bytes: zeros[:len(set.gaps)], Mask: zeros[:len(set.gaps)]})
		}
		return set.gaps[least : most+1]
	}
	for _, f := range step {
		p, _ := f.pattern()
		all = append(all, p)
	}
	return all
}

// hasBits reports whether f is more than wildcards.
func (f form) hasBits() bool { return slices.ContainsFunc(f, func(c cell) bool { return c.mask != 0 }) }

// oneBeginsAnother reports whether one of some different forms is the start of another.
func oneBeginsAnother(forms []form) bool {
	for _, f := range forms {
		if slices.ContainsFunc(forms, func(g form) bool { return len(f) < len(g) && f.equal(g[:len(f)]) }) {
			return true
		}
	}
	return false
}

// addProduct adds a signature of which first is the first form.
func (set *Set) addProduct(first automaton.Pattern, all product) error {
	if len(set.Patterns)+set.unlisted+all.forms > automaton.MaxPatterns {
		return errTooMany
	} else if set.Steps == nil {
		set.Steps = map[int][][]automaton.Pattern{}
	}
	set.Steps[len(set.Patterns)], set.Patterns = all.steps, append(set.Patterns, first)
	set.size, set.unlisted = set.size+all.size, set.unlisted+all.forms-1
	return nil
}
