package regex

import (
	"math/rand/v2"
	"regexp/syntax"
)

// AppendSample appends a text that re matches, unless one of its assertions fails there. A repeat gets up to
// maxExtra rounds more than it needs.
func AppendSample(text []rune, re *syntax.Regexp, maxExtra int, rng *rand.PCG) []rune {
	pick := func(n int) int { return int(rng.Uint64() % uint64(n)) }
	switch re.Op {
	case syntax.OpLiteral:
		return append(text, re.Rune...)
	case syntax.OpCharClass:
		if len(re.Rune) > 0 {
			bounds := re.Rune[2*pick(len(re.Rune)/2):]
			first, last := bounds[0], bounds[1]
			if first <= '~' && last >= ' ' {
				first, last = max(first, ' '), min(last, '~') // Most real text is visible ASCII.
			}
			return append(text, first+rune(pick(int(last-first+1))))
		}
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return append(text, 'x')
	case syntax.OpAlternate:
		return AppendSample(text, re.Sub[pick(len(re.Sub))], maxExtra, rng)
	case syntax.OpConcat, syntax.OpCapture:
		for _, sub := range re.Sub {
			text = AppendSample(text, sub, maxExtra, rng)
		}
	case syntax.OpQuest, syntax.OpStar, syntax.OpPlus, syntax.OpRepeat:
		least, most := RepeatBounds(re)
		for range min(least+pick(maxExtra+1), most) {
			text = AppendSample(text, re.Sub[0], maxExtra, rng)
		}
	}
	return text
}
