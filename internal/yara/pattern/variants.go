package pattern

import "regexp/syntax"

// Under fullword, an expression matches if any of its variants has a match that is a whole word. A variant takes one
// branch of each alternation that is not under a repeat.

// MaxVariants is the most variants that are tried.
const MaxVariants = 4096

// CountVariants returns how many variants an expression has. The count stops just past [MaxVariants].
func CountVariants(re *syntax.Regexp) int {
	count := 1
	if re.Op == syntax.OpAlternate {
		count = 0
	}
	for _, sub := range re.Sub {
		if re.Op == syntax.OpAlternate {
			count += CountVariants(sub)
		} else if re.Op == syntax.OpConcat {
			count *= CountVariants(sub)
		}
		count = min(count, MaxVariants+1)
	}
	return count
}

// Variant returns variant number n of an expression. The variants are numbered in order of preference.
func Variant(re *syntax.Regexp, n int) *syntax.Regexp {
	if re.Op == syntax.OpAlternate {
		i := 0
		for ; n >= CountVariants(re.Sub[i]); i++ {
			n -= CountVariants(re.Sub[i])
		}
		return Variant(re.Sub[i], n)
	}
	if re.Op != syntax.OpConcat {
		return re
	}
	subs := make([]*syntax.Regexp, len(re.Sub))
	for i := len(subs) - 1; i >= 0; i-- {
		count := CountVariants(re.Sub[i])
		subs[i] = Variant(re.Sub[i], n%count)
		n /= count
	}
	return joined(syntax.OpConcat, subs)
}
