package check

import (
	"cmp"

	"github.com/kmpgen/kmpgen/internal/yara/module"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// An Omission is a rule that could be undecided for want of something.
type Omission struct {
	Rule  *Rule
	Needs string
}

// KeepDecidable removes the rules that could need something unknown or a field that canCompute refuses, and the rules
// that depend on those. Every rule depends on the global ones of its namespace.
func (p *Program) KeepDecidable(canCompute func(*module.Field) bool) (omitted []Omission) {
	needs := make([]string, len(p.Rules))
	needOf := func(rules ...*Rule) string {
		for _, r := range rules {
			if needs[r.Number] != "" {
				return "the rule " + r.Name
			}
		}
		return ""
	}
	groups := map[*Group]string{}
	globals := map[string]string{}
	for i, r := range p.Rules {
		syntax.Inspect(r.Condition, func(e syntax.Expr) bool {
			switch info := r.Info(e); {
			case needs[i] != "" || info.Details == nil:
			case info.Kind == Unknown:
				needs[i] = info.Needs
			case info.Kind == ModuleField && !canCompute(info.Field):
				needs[i] = info.Field.Name
			case info.Kind == RuleName:
				needs[i] = needOf(info.Rule)
			default:
				for _, group := range info.Groups {
					if _, isKnown := groups[group]; !isKnown {
						groups[group] = needOf(group.Rules...)
					}
					needs[i] = cmp.Or(needs[i], groups[group])
				}
			}
			return needs[i] == ""
		})
		if r.Global && needs[i] != "" {
			globals[r.Namespace] = "the global rule " + r.Name
		}
	}
	var kept []*Rule
	for i, r := range p.Rules {
		if need := cmp.Or(needs[i], globals[r.Namespace]); need != "" {
			omitted = append(omitted, Omission{r, need})
		} else {
			r.Number = len(kept)
			kept = append(kept, r)
		}
	}
	p.Rules = kept
	return omitted
}
