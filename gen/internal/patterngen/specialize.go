package patterngen

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen/internal/copier"
	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/specialize"
)

// specialize cuts the sources of the files down to what the plan needs.
func (g *generator) specialize(files []goFile, constants []constant) (*specialize.Result, error) {
	made, err := g.madeSources()
	if err != nil {
		return nil, err
	}
	var renames []string
	if g.host != nil {
		renames = g.host.Renames
	}
	cfg := specialize.Config{
		Flags: g.flags(),
		Constants: map[string]string{
			"m.Cases":       gofile.Private("NAME", "testPatterns"),
			"m.Cell":        g.indexType(),
			"m.ByAutomaton": "_NAMEByAutomaton",
		},
		Records: g.records(),
		Values:  map[string]string{},
		Readers: map[string]string{},
		Cases:   map[string][]string{"command": g.commands},
		Roots:   []string{"NAMEMatcher", "testPattern", "TestTITLEMatcher", "FuzzTITLEMatcher"},
		State:   "cursor",
		Method:  methodName,
		Moved:   map[string]string{"NameOf": "String", "Len": "Len"},
		Rename:  declaredName,
		Final:   strings.NewReplacer(slices.Concat(renames, []string{"NAME", g.Name, "TITLE", g.TestTitle()})...),
	}
	for _, f := range g.linker.Fields {
		if f.Tag.Get(tagLiteral) != "" || f.Tag.Get(tagZero) != "" && f.Value.IsZero() {
			cfg.Values["m."+f.Name] = fmt.Sprint(f.Value)
		}
	}
	if !g.machine.Verify.Neighbours {
		cfg.Omit = []string{"Writer.Close"}
	}
	if !g.has(showsPatterns) {
		cfg.Omit = append(cfg.Omit, "int.String", "int.Len")
	}
	for _, name := range g.Methods {
		cfg.Roots = append(cfg.Roots, "."+name)
	}
	if slices.Contains(g.Methods, "Count") {
		cfg.Roots = append(cfg.Roots, "BenchmarkTITLEMatcher")
	}
	for _, c := range constants {
		cfg.Constants[c.source] = declaredName(c.name)
		if c.width > 1 {
			cfg.Readers[c.source+c.rows] = declaredName(unsigned(c.width))
		}
	}
	job := copier.Job{Config: cfg, Made: made, Linker: &g.linker}
	for _, file := range files {
		job.Files = append(job.Files, file.sources)
	}
	return job.Run(&g.Options)
}

// declaredName returns what a top-level declaration of the search is called in a matcher, with NAME for the matcher.
func declaredName(name string) string {
	if name == "Writer" {
		return "NAMEWriter"
	}
	return gofile.DeclaredName(name)
}

// methodName returns the name that a method of the search has in a matcher.
func methodName(_, name string) string {
	if name == "NumPatterns" {
		return "Patterns" // At run time, a field has this name.
	}
	return name
}

// flags returns the conditions that the sources may test: every bool of the machine, and for the generated test, what
// the patterns are like and which methods there are.
func (g *generator) flags() map[string]bool {
	m := g.machine
	flags := map[string]bool{
		"byState":         g.hasStateRows(),
		"wideVectors":     g.kernels().UseAVX512(),
		"m.ShowsPatterns": g.has(showsPatterns),
		"m.Literal":       m.Single && !m.Case.Folds && !m.Verify.Checked,
		"m.AnyLetters":    m.Case.Unicode,
		"m.AnyWide":       g.anyPattern(func(p automaton.Pattern) bool { return p.Wide }),
		"m.AnyWild":       g.anyPattern(func(p automaton.Pattern) bool { return p.Mask != nil }),
		"m.AnyHex":        g.anyPattern(func(p automaton.Pattern) bool { return p.InHex != nil }),
		"m.AnyFolds":      g.anyPattern(func(p automaton.Pattern) bool { return p.FoldCase || g.FoldUnicode }),
	}
	for _, f := range g.linker.Fields {
		if f.Value.Kind() == reflect.Bool {
			flags["m."+f.Name] = f.Value.Bool()
		}
	}
	for _, m := range methods {
		flags["m.Has"+m.name] = slices.Contains(g.Methods, m.name)
	}
	return flags
}
