package gen

import (
	"fmt"
	"go/token"
	"go/types"
	"io/fs"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/search"
	"github.com/kmpgen/kmpgen/internal/specialize"
	"github.com/kmpgen/kmpgen/templates"
)

// patternType is what package search calls the type of a pattern's number.
var patternType = regexp.MustCompile(`\bPattern\b`)

// specialize cuts the sources of the parts down to what the plan needs.
func (g *generator) specialize(parts []part, constants []constant) (*specialize.Result, error) {
	number := "int"
	if g.showsPatterns() {
		number = "NAMEPattern"
	}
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
			sources[i] = append(sources[i], patternType.ReplaceAll(text, []byte(number)))
		}
	}

	testTitle := g.Name
	if !token.IsExported(g.Name) {
		testTitle = "_" + g.Name
	}
	cfg := specialize.Config{
		Flags:     g.flags(),
		Constants: map[string]string{"m.Cases": private("NAME", "testPatterns"), "plan.Index": g.indexType()},
		Roots:     []string{"NAMEMatcher", "testPattern", "TestTITLEMatcher", "FuzzTITLEMatcher"},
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
	for _, name := range g.Methods {
		cfg.Roots = append(cfg.Roots, "."+name)
	}
	if slices.Contains(g.Methods, "Count") {
		cfg.Roots = append(cfg.Roots, "BenchmarkTITLEMatcher")
	}
	for _, c := range constants {
		cfg.Constants[c.source] = cfg.Rename(c.name)
		if c.width > 1 {
			cfg.Readers[c.source+c.rows] = cfg.Rename(unsigned(c.width))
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

// flags returns the conditions that the sources may test: every bool of the plan, and
// for the generated test, which methods there are.
func (g *generator) flags() map[string]bool {
	p := g.plan
	flags := map[string]bool{
		"m.Literal": p.Chain && !p.Fold && !p.Checked, "m.OneByte": p.Chain && !p.Fold && !p.Checked && p.Span == 1,
		"m.AnyWide":       slices.ContainsFunc(g.patterns(), func(p automaton.Pattern) bool { return p.Wide }),
		"m.ShowsPatterns": g.showsPatterns(), "m.AnyFolds": g.automaton.FoldCase(), "plan.WideVectors": p.ByBuckets,
	}
	fields := reflect.ValueOf(p).Elem()
	for _, f := range reflect.VisibleFields(fields.Type()) {
		if f.Type.Kind() == reflect.Bool {
			flags["m."+f.Name] = fields.FieldByIndex(f.Index).Bool()
		}
	}
	for _, m := range methods {
		flags["m.Has"+m.name] = slices.Contains(g.Methods, m.name)
	}
	return flags
}
