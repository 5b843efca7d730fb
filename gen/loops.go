package gen

import (
	"fmt"
	"go/token"
	"go/types"
	"io/fs"
	"regexp"
	"strings"

	"github.com/kmpgen/kmpgen/internal/search"
	"github.com/kmpgen/kmpgen/internal/specialize"
	"github.com/kmpgen/kmpgen/templates"
)

// patternType is what package search calls the type of a pattern's number.
var patternType = regexp.MustCompile(`\bPattern\b`)

// specialize cuts the sources of the parts down to what the plan needs.
func (g *generator) specialize(parts []part, constants []constant) (*specialize.Result, error) {
	p := g.plan
	sources := make([][][]byte, len(parts))
	for i, part := range parts {
		for _, name := range part.sources {
			from := search.Source
			if strings.HasSuffix(name, ".tmpl") {
				from = templates.FS
			}
			text, err := fs.ReadFile(from, name)
			if err != nil {
				return nil, err
			}
			sources[i] = append(sources[i], patternType.ReplaceAll(text, []byte("NAMEPattern")))
		}
	}

	testTitle := g.Name
	if !token.IsExported(g.Name) {
		testTitle = "_" + g.Name
	}
	cfg := specialize.Config{
		Flags: map[string]bool{
			"m.Chain": p.Chain, "m.Masked": p.Masked, "m.Fold": p.Fold, "m.Dense": p.Dense, "m.Hybrid": p.Hybrid,
			"m.OneKey": p.OneKey, "m.Exact": p.Exact, "m.HasLeads": p.HasLeads, "m.ByWords": p.ByWords, "m.Plain": p.Plain, "m.Split": p.Split, "m.Vector": p.Vector, "m.Yields": p.Yields, "m.Defers": p.Defers,
			"m.ExactChain": p.Chain && p.Exact, "m.Literal": p.Chain && !p.Fold, "m.OneByte": p.Chain && !p.Fold && p.Span == 1, "hasBuckets": !p.OneKey,
		},
		Constants: map[string]string{"m.Cases": private("NAME", "testPatterns")},
		Readers:   map[string]string{},
		Receiver:  "NAMEMatcher",
		Rename: func(name string) string {
			if strings.Contains(name, "NAME") || strings.Contains(name, "TITLE") {
				return name
			}
			return private("NAME", name)
		},
		Final: strings.NewReplacer("NAME", g.Name, "TITLE", testTitle),
	}
	for _, c := range constants {
		cfg.Constants[c.source] = cfg.Rename(c.name)
		if c.width > 1 {
			cfg.Readers[c.source] = cfg.Rename(readerName(c.width))
		}
	}
	code, err := specialize.Files(sources, cfg)
	if err != nil {
		return nil, err
	}
	for _, name := range g.Declared {
		if code.Uses[name] && types.Universe.Lookup(name) != nil && name != "min" && name != "max" {
			return nil, fmt.Errorf("package %s declares its own %s, which hides the predeclared one that the matcher needs", g.Package, name)
		}
	}
	return code, nil
}
