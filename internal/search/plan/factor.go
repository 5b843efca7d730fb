package plan

import (
	"slices"
	"strings"
)

// factor returns steps such that the forms are, in order, all the ways to take one choice
// from each. It finds the last choice first: a period with which the ends of the forms repeat.
// That is the longest that makes a jump, or else the shortest.
func factor(forms []maskedText) [][]maskedText {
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
	return slices.Concat(factor(heads), [][]maskedText{tails}, splitAtGaps(end))
}

// divide returns heads and so many tails that each head, each tail and then the end give the
// forms, or nil if there are none such.
func divide(forms []maskedText, period int) (heads, tails []maskedText, end maskedText) {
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
func commonEnd(f, g maskedText) maskedText {
	i, j := len(f.text), len(g.text)
	for i > 0 && j > 0 && f.text[i-1] == g.text[j-1] && f.mask[i-1] == g.mask[j-1] {
		i, j = i-1, j-1
	}
	return f.slice(i, len(f.text))
}

// splitAtGaps returns f as steps of one choice, with each long run of wildcards as a step of
// its own, which costs nothing to check. One at the start is left where it is.
func splitAtGaps(f maskedText) (steps [][]maskedText) {
	for gap := strings.Repeat("\x00", longGap); f.text != ""; {
		first := max(firstFixed(f.mask), 0)
		from := strings.Index(f.mask[first:], gap)
		if from < 0 || first+from == 0 {
			return append(steps, []maskedText{f})
		}
		from += first
		to := len(f.mask) - len(strings.TrimLeft(f.mask[from:], "\x00"))
		steps, f = append(steps, []maskedText{f.slice(0, from)}, []maskedText{f.slice(from, to)}), f.slice(to, len(f.text))
	}
	return steps
}

// shared returns the length of the longest beginning that x and y have in common.
func shared(x, y string) (n int) {
	for n < min(len(x), len(y)) && x[n] == y[n] {
		n++
	}
	return n
}
