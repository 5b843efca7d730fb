package schedule

import (
	"cmp"
	"slices"

	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// What it costs to have a string wake its rule.
const (
	strong   = 1
	weak     = 1 << 10
	unusable = 1 << 30 // the search does not look for it
)

// A need is some strings of which a condition cannot hold without one.
type need struct {
	strings []int
	cost    int
}

func (n need) or(other need) need {
	if n.cost >= unusable-other.cost {
		return need{cost: unusable}
	}
	return need{append(n.strings, other.strings...), n.cost + other.cost}
}

// necessary returns the cheapest need of a condition, given what each string costs. With none of
// those strings, the condition is sure to be false or undefined.
func necessary(n *syntax.Node, costs []int) need {
	best := need{cost: unusable}
	switch n.Op {
	case syntax.Found, syntax.FoundAt, syntax.FoundIn, syntax.Count, syntax.CountIn:
		return need{[]int{n.Refs[0]}, costs[n.Refs[0]]}
	case syntax.Greater, syntax.GreaterEqual, syntax.Equal:
		count, bound := n.Args[0], n.Args[1]
		if (count.Op == syntax.Count || count.Op == syntax.CountIn) && bound.Op == syntax.IntLit && (bound.Int > 0 || bound.Int == 0 && n.Op == syntax.Greater) {
			return necessary(count, costs)
		}
	case syntax.And:
		for _, arg := range n.Args {
			if other := necessary(arg, costs); other.cost < best.cost {
				best = other
			}
		}
	case syntax.Or:
		best = need{}
		for _, arg := range n.Args {
			best = best.or(necessary(arg, costs))
		}
	case syntax.OfStrings:
		// Of n strings of which k must occur, any n-k+1 have one that does.
		k, members := int64(len(n.Refs)), slices.Clone(n.Refs)
		if q := n.Args[0]; q.Op == syntax.IntLit && q.Int > 0 {
			k = min(q.Int, k)
		} else if q.Op != syntax.All {
			break
		}
		slices.SortStableFunc(members, func(x, y int) int { return cmp.Compare(costs[x], costs[y]) })
		best = need{}
		for _, i := range members[:len(members)-int(k)+1] {
			best = best.or(need{[]int{i}, costs[i]})
		}
	}
	return best
}

// atEntry returns some strings of which one must stand at pe.entry_point for a condition to hold, or nil.
// The strings of the loop around it, if any, are members.
func atEntry(n *syntax.Node, members []int) (strings []int) {
	switch n.Op {
	case syntax.FoundAt:
		if n.Args[0].Op == syntax.PEEntryPoint && n.Refs == nil {
			return members
		} else if n.Args[0].Op == syntax.PEEntryPoint {
			return n.Refs
		}
	case syntax.ForStrings:
		if q := n.Args[0]; q.Op == syntax.All || q.Op == syntax.IntLit && q.Int > 0 {
			return atEntry(n.Args[1], n.Refs)
		}
	case syntax.And:
		for i := 0; i < len(n.Args) && strings == nil; i++ {
			strings = atEntry(n.Args[i], members)
		}
	case syntax.Or:
		for _, arg := range n.Args {
			more := atEntry(arg, members)
			if strings = append(strings, more...); more == nil {
				return nil
			}
		}
	}
	return strings
}

// costlyLast moves the operands of "and" and "or" that may take long behind the others, so that
// they run only if the verdict depends on them. The order changes no result.
func costlyLast(root *syntax.Node, costs []int) {
	isCostly := func(n *syntax.Node) bool {
		return n.Op == syntax.ForRange || n.UsesStrings() && n.Op != syntax.FoundAt && slices.ContainsFunc(n.Refs, func(i int) bool { return costs[i] >= weak })
	}
	root.Any(func(n *syntax.Node) bool {
		if n.Op == syntax.And || n.Op == syntax.Or {
			var cheap, costly []*syntax.Node
			for _, arg := range n.Args {
				if arg.Any(isCostly) {
					costly = append(costly, arg)
				} else {
					cheap = append(cheap, arg)
				}
			}
			n.Args = append(cheap, costly...)
		}
		return false
	})
}

// gatesOf returns the parts of a condition that must hold for it to, and that ask only about the
// size and the bytes of the input, or about variables.
func gatesOf(n *syntax.Node) (gates []*syntax.Node) {
	if n.Op == syntax.And {
		for _, arg := range n.Args {
			gates = append(gates, gatesOf(arg)...)
		}
	} else if !n.Any(func(n *syntax.Node) bool {
		return syntax.Found <= n.Op && n.Op <= syntax.ForModule || n.Op == syntax.RuleRef || n.Op == syntax.Matches
	}) {
		gates = append(gates, n)
	}
	return gates
}
