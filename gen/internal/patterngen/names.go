package patterngen

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
)

// A signature is a named one, with its constant and that constant's value.
type signature struct {
	constant string
	number   int
}

// nameSignatures gives each named signature a constant: gzip is NGzip, 7z is N7z
// and tar.gz is NTarGz.
func (g *generator) nameSignatures() error {
	taken := map[string]string{}
	for _, suffix := range []string{"", "Matcher", "Pattern", "Writer"} {
		taken[g.Name+suffix] = "a name of the matcher's own"
	}
	if len(g.machine.FirstForms) < g.machine.Total {
		taken[g.Name+"Signature"] = taken[g.Name]
	}
	for number, i := range g.machine.FirstForms {
		p := g.patterns[i]
		if p.Name == "" {
			continue
		}
		name := g.Name
		for part := range strings.FieldsFuncSeq(p.Name, func(r rune) bool { return !gofile.IsAlphanumeric(r) && r != '_' }) {
			name += gofile.Title(part)
		}
		origin := cmp.Or(p.Origin, fmt.Sprint("pattern ", i))
		if other, ok := taken[name]; ok {
			return fmt.Errorf("%s: the constant for %q would be %s, which is %s: rename the signature", origin, p.Name, name, other)
		}
		taken[name] = "already that of " + origin
		g.signatures = append(g.signatures, signature{name, number})
	}
	return nil
}
