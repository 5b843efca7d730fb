package regexgen

import (
	"io/fs"
	"path"
	"reflect"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/link"
	"github.com/kmpgen/kmpgen/gen/internal/specialize"
	"github.com/kmpgen/kmpgen/internal"
	"github.com/kmpgen/kmpgen/internal/regex/set"
	"github.com/kmpgen/kmpgen/templates"
)

// sources returns the sources of the main file, in the order in which a reader meets their declarations, and then that
// of the test. Each is a template, or a file below package regex.
func (g *generator) sources() []string {
	engine := []string{
		"set/masked.go", "set/lazy.go", "subset.go", "tagged.go", "groups.go", "offsets.go", "cache.go", "program.go",
	}
	if !g.machine.Lazy {
		engine = []string{"regexps_tables.go.tmpl", "regexps_capturers.go.tmpl"}
	}
	search := []string{
		"regexps.go.tmpl", "set/match.go", "set/methods.go", "set/redact.go", "set/groups.go",
		"set/single.go", "set/merge.go",
		"set/contest.go",
		"set/window.go", "skip.go", "search.go", "cover.go", "classes.go",
	}
	if g.code != nil {
		engine = append(engine, "regexps_code.go.tmpl")
	}
	if g.HidesMinOrMax() {
		search = append(search, "../search/minmax.go")
	}
	return slices.Concat(search, engine, []string{"regexps_test.go.tmpl"})
}

// specialize cuts the sources down to what the expressions need.
func (g *generator) specialize() (*specialize.Result, error) {
	var sources [][]byte
	for _, name := range g.sources() {
		text, err := read(name)
		if err != nil {
			return nil, err
		}
		sources = append(sources, text)
	}
	linker := link.Linker{Given: map[string]string{"set.Pattern": "NAMEPattern"}, Flat: "templates"}
	if err := linker.Add(reflect.ValueOf(new(set.Machine))); err != nil {
		return nil, err
	}
	sources, err := linker.Link(sources)
	if err != nil {
		return nil, err
	}
	cfg := specialize.Config{
		Flags:     g.flags(),
		Constants: map[string]string{},
		Roots:     []string{"NAMEMatcher", "NAMEPattern", "Match", "_.Start", "_.End", "_.Pattern"},
		Receiver:  "NAMEMatcher",
		Method:    func(_, name string) string { return name },
		Rename:    declaredName,
		Final:     strings.NewReplacer("NAME", g.Name, "TITLE", g.TestTitle()),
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
	last := len(sources) - 1
	code, err := specialize.Files([][][]byte{sources[:last], sources[last:]}, cfg)
	if err != nil {
		return nil, err
	}
	return code, g.CheckHidden(code.Uses)
}

func read(name string) ([]byte, error) {
	if strings.HasSuffix(name, ".tmpl") {
		return fs.ReadFile(templates.FS, name)
	}
	return internal.Source.ReadFile(path.Join("regex", name))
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
