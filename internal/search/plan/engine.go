package plan

import (
	"fmt"

	"github.com/kmpgen/kmpgen/internal/search/dfa"
)

// chooseEngine decides between the table, the links, and some of each. The keys are sorted.
func (p *Plan) chooseEngine(keys []string, opts Options) error {
	p.DFA = dfa.New(keys, p.prefixTexts(opts), p.Case.Canonical)
	d := &p.DFA
	cells := int64(d.States) * int64(d.Classes)
	switch size := cells * int64(Width(d.States-1)); {
	case opts.Table && size > maxTable:
		return fmt.Errorf("the transition table would take %d MiB, over the limit of %d MiB: use -engine fail", size>>20, maxTable>>20)
	case opts.Table || !opts.Links && cells <= MaxWrittenOut || p.Single && p.Case.Unicode:
		d.TableStates, d.WrittenOut = d.States, true
	case p.Single:
		d.LinksOnly, d.OnlyKey, d.FoldsKey, d.WrittenOut = true, keys[0], p.Case.Folds, d.States <= MaxWrittenOut
	case opts.Links:
		d.TableStates = max(d.States/d.Classes, 1) // one more entry for each state
	default:
		d.TableStates = min(d.States, maxDerived/d.Classes)
	}
	d.Dense = d.TableStates == d.States
	return nil
}
