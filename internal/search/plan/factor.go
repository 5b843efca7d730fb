package plan

import (
	"slices"
	"strings"
)

// factor recovers the steps of a signature from its forms, so that the forms are, in order, all the ways to take one
// choice from each step. The choice of the last step changes fastest, so the ends of the forms repeat with some period.
// That period is the longest that makes a jump, or else the shortest that there is.
func factor(forms []maskedText) []step {
	if len(forms) == 1 {
		return splitAtGaps(forms[0])
	}
	growing := 1
	for growing < len(forms) && len(forms[growing].text) == len(forms[0].text)+growing {
		growing++
	}
	heads, last, suffix := divide(forms, growing)
	if growing == 1 || !last.isJump() {
		heads = nil
	}
	for period := 2; heads == nil; period++ {
		heads, last, suffix = divide(forms, period)
	}
	return slices.Concat(factor(heads), []step{last}, splitAtGaps(suffix))
}

// divide writes the forms as a head, then one of period choices, then a suffix that all forms share.
// The heads are nil if the forms cannot be written so.
func divide(forms []maskedText, period int) (heads []maskedText, choices step, suffix maskedText) {
	if len(forms)%period != 0 {
		return nil, nil, suffix
	}
	headLen := len(forms[0].text)
	for _, f := range forms[1:period] {
		headLen = min(shared(forms[0].text[:headLen], f.text), shared(forms[0].mask[:headLen], f.mask))
	}
	for _, f := range forms[:period] {
		choices = append(choices, f.slice(headLen, len(f.text)))
	}
	for i, f := range forms {
		choice := choices[i%period]
		n := len(f.text) - len(choice.text)
		if n < 0 || f.slice(n, len(f.text)) != choice {
			return nil, nil, suffix
		}
		if i%period == 0 {
			heads = append(heads, f.slice(0, n))
		} else if f.slice(0, n) != heads[len(heads)-1] {
			return nil, nil, suffix
		}
	}
	suffix = choices[0]
	for _, f := range choices {
		suffix = commonEnd(suffix, f)
	}
	for i, f := range choices {
		choices[i] = f.slice(0, len(f.text)-len(suffix.text))
	}
	return heads, choices, suffix
}

// commonEnd returns the longest suffix that f and g have in common.
func commonEnd(f, g maskedText) maskedText {
	i, j := len(f.text), len(g.text)
	for i > 0 && j > 0 && f.text[i-1] == g.text[j-1] && f.mask[i-1] == g.mask[j-1] {
		i, j = i-1, j-1
	}
	return f.slice(i, len(f.text))
}

// splitAtGaps returns t as steps of one choice each. A long run of wildcards becomes a step of its own, which costs
// nothing to check. A run at the start of t is left where it is.
func splitAtGaps(t maskedText) (steps []step) {
	gap := strings.Repeat("\x00", longGap)
	for t.text != "" {
		first := max(firstFixed(t.mask), 0)
		from := strings.Index(t.mask[first:], gap)
		if from < 0 || first+from == 0 {
			return append(steps, step{t})
		}
		from += first
		to := len(t.mask) - len(strings.TrimLeft(t.mask[from:], "\x00"))
		steps = append(steps, step{t.slice(0, from)}, step{t.slice(from, to)})
		t = t.slice(to, len(t.text))
	}
	return steps
}

// shared returns the length of the longest prefix that x and y have in common.
func shared(x, y string) (n int) {
	for n < min(len(x), len(y)) && x[n] == y[n] {
		n++
	}
	return n
}
