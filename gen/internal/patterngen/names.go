package patterngen

import (
	"cmp"
	"fmt"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
)

// nameSignatures gives each named signature a constant.
func (g *generator) nameSignatures() error {
	suffixes := []string{"", "Matcher", "Pattern", "Writer"}
	if len(g.machine.FirstForms) < g.machine.Total {
		suffixes = append(suffixes, "Signature")
	}
	namer := gofile.NewNamer(g.Name, "signature", suffixes...)
	for number, i := range g.machine.FirstForms {
		p := g.patterns[i]
		if p.Name == "" {
			continue
		}
		name, err := namer.Name(p.Name, cmp.Or(p.Origin, fmt.Sprint("pattern ", i)))
		if err != nil {
			return err
		}
		g.signatures = append(g.signatures, gofile.Constant{Name: name, Value: number})
	}
	return nil
}
