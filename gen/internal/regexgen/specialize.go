package regexgen

import (
	"reflect"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/gen/internal/copier"
	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/link"
	"github.com/kmpgen/kmpgen/gen/internal/specialize"
	"github.com/kmpgen/kmpgen/internal/regex/set"
)

// sources returns the sources of the main file.
func (g *generator) sources() []string {
	sources := strings.Fields(`regexps.go.tmpl
		regex/set/match.go regex/set/methods.go regex/set/redact.go regex/set/groups.go regex/set/single.go
		regex/set/merge.go regex/set/contest.go regex/set/window.go
		regex/skip.go regex/search.go regex/cover.go regex/classes.go`)
	if g.HidesMinOrMax() {
		sources = append(sources, "search/minmax.go")
	}
	if g.machine.Lazy {
		sources = append(sources, "regex/set/masked.go", "regex/set/lazy.go", "regex/subset.go", "regex/tagged.go")
		sources = append(sources, "regex/groups.go", "regex/offsets.go", "regex/cache.go", "regex/program.go")
	} else {
		sources = append(sources, "regexps_tables.go.tmpl", "regexps_capturers.go.tmpl")
	}
	if g.code != nil {
		sources = append(sources, "regexps_code.go.tmpl")
	}
	return sources
}

// specialize cuts the sources down to what the expressions need.
func (g *generator) specialize() (*specialize.Result, error) {
	linker := &link.Linker{Given: map[string]string{"set.Pattern": "NAMEPattern"}}
	if err := linker.Add(reflect.ValueOf(new(set.Machine))); err != nil {
		return nil, err
	}
	cfg := specialize.Config{
		Flags:     g.flags(),
		Constants: map[string]string{},
		Roots:     []string{"NAMEMatcher", "NAMEPattern", "Match", "_.Start", "_.End", "_.Pattern"},
		Rename:    declaredName,
	}
	for _, f := range linker.Fields {
		cfg.Constants["m."+f.Name] = declaredName(f.Name)
	}
	literalSearch := gofile.Private("NAME_literal", "Search") + "{}"
	cfg.Constants["m.findLiterals"] = literalSearch + ".findLiterals"
	cfg.Constants["m.indexLiteral"] = literalSearch + ".Index"
	cfg.Constants["m.containsLiteral"] = literalSearch + ".Contains"
	cfg.Constants["m.matches"], cfg.Constants["m.nextMatch"] = "_NAMEMatches", "_NAMENextMatch"
	if g.groups != nil {
		cfg.Constants["m.appendGroups"] = "_NAMEAppendGroups"
	}
	if slices.Contains(g.groups, nil) {
		cfg.Roots = append(cfg.Roots, "groupsByRegexp")
	}
	if g.code == nil {
		cfg.Roots = append(cfg.Roots, "Expression")
	}
	for _, name := range g.Methods {
		cfg.Roots = append(cfg.Roots, "."+name)
	}
	if g.Test {
		cfg.Roots = append(cfg.Roots, "TestTITLEMatcher", "FuzzTITLEMatcher")
	}
	if g.Test && slices.Contains(g.Methods, "Count") {
		cfg.Roots = append(cfg.Roots, "BenchmarkTITLEMatcher")
	}
	files := [][]string{g.sources(), {"regexps_test.go.tmpl"}}
	return copier.Job{Config: cfg, Files: files, Linker: linker}.Run(&g.Options)
}

// declaredName returns what a copied declaration is called in a matcher, with NAME for the matcher.
func declaredName(name string) string {
	if name == "Match" {
		return "NAMEMatch"
	}
	return gofile.DeclaredName(name)
}

// flags returns the conditions that the sources may test.
func (g *generator) flags() map[string]bool {
	m := g.machine
	flags := map[string]bool{
		"buildsStates":  m.Lazy,
		"decodesUTF8":   slices.ContainsFunc(m.Expressions, func(x set.Expression) bool { return !x.IsASCII }),
		"findsGroups":   g.hasAny("Groups") || m.MasksGroups,
		"inLibrary":     false,
		"holdsStates":   m.Redacts,
		"hasRanges":     m.Lazy,
		"hasAssertions": m.Lazy,
	}
	for _, group := range g.dfas {
		flags["hasRanges"] = flags["hasRanges"] || group.classes.Decodes && len(group.classes.RangeStarts) > 1
		flags["hasAssertions"] = flags["hasAssertions"] || group.hasAssertions()
	}
	machine := reflect.ValueOf(m).Elem()
	for i := range machine.NumField() {
		if field := machine.Field(i); field.Kind() == reflect.Bool {
			flags["m."+machine.Type().Field(i).Name] = field.Bool()
		}
	}
	for _, method := range methods {
		flags["m.Has"+method.name] = slices.Contains(g.Methods, method.name)
	}
	return flags
}
