package plan

import (
	"fmt"

	"github.com/kmpgen/kmpgen/internal/search/dfa"
)

// chooseEngine decides between the transition table, the failure links, and some of each. The keys are sorted.
func (p *Plan) chooseEngine(keys []string, opts Options) error {
	p.DFA = dfa.New(keys, p.prefixTexts(opts), p.Case.Canonical)
	d := &p.DFA
	cells := int64(d.States) * int64(d.Classes)
	size := cells * int64(Width(d.States-1))
	switch {
	case opts.Table && size > maxTable:
		const format = "the transition table would take %d MiB, over the limit of %d MiB: use -engine fail"
		return fmt.Errorf(format, size>>20, maxTable>>20)
	case opts.Table || !opts.Links && cells <= MaxWrittenOut || p.Single && p.Case.Unicode:
		d.TableStates = d.States
		d.WrittenOut = true
	case p.Single:
		d.LinksOnly = true
		d.OnlyKey = keys[0]
		d.FoldsKey = p.Case.Folds
		d.WrittenOut = d.States <= MaxWrittenOut
	case opts.Links:
		d.TableStates = max(d.States/d.Classes, 1) // The table then takes one more entry for each state.
	default:
		d.TableStates = min(d.States, maxDerived/d.Classes)
	}
	d.Dense = d.TableStates == d.States
	return nil
}
