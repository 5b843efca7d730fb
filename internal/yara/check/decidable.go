package check

import (
	"cmp"
	"slices"

	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// An Omission is a rule that could be undecided for want of something.
type Omission struct {
	Rule  *Rule
	Needs string
}

// KeepDecidable removes the rules that could need something unknown, and those that depend on them.
// Every rule depends on a global one.
func (p *Program) KeepDecidable() (omitted []Omission) {
	needs := make([]string, len(p.Rules))
	for i, r := range p.Rules {
		r.Tree.Any(func(n *syntax.Node) bool {
			if n.Op == syntax.Unknown {
				needs[i] = n.Text
			} else if j := slices.IndexFunc(n.Refs, func(ref int) bool { return !n.UsesStrings() && needs[ref] != "" }); j >= 0 {
				needs[i] = "the rule " + p.Rules[n.Refs[j]].Name
			}
			return needs[i] != ""
		})
	}
	global := ""
	for i, r := range p.Rules {
		if r.Global && needs[i] != "" {
			global = "the global rule " + r.Name
		}
	}
	var kept []*Rule
	numbers := make([]int, len(p.Rules))
	for i, r := range p.Rules {
		if need := cmp.Or(needs[i], global); need != "" {
			omitted = append(omitted, Omission{r, need})
			continue
		}
		numbers[i], kept = len(kept), append(kept, r)
		r.Tree.Any(func(n *syntax.Node) bool {
			for j := 0; !n.UsesStrings() && j < len(n.Refs); j++ {
				n.Refs[j] = numbers[n.Refs[j]]
			}
			return false
		})
	}
	p.Rules = kept
	return omitted
}
