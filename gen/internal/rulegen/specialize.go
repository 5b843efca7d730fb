package rulegen

import (
	"reflect"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/gen/internal/copier"
	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/link"
	"github.com/kmpgen/kmpgen/gen/internal/specialize"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
)

// copiedSources are in the order in which a reader meets their declarations.
var copiedSources = strings.Fields(`
	yara/schedule/table.go yara/runtime/index.go yara/runtime/scan.go yara/runtime/logic.go yara/runtime/strings.go
	yara/value/operators.go yara/input/input.go yara/input/pe.go yara/input/entry.go yara/input/elf.go
	yara/runtime/budget.go yara/runtime/hits.go yara/runtime/finder.go yara/runtime/text.go yara/runtime/probe.go
	yara/runtime/regexp.go yara/runtime/ends.go yara/runtime/engines.go
	yara/pattern/parse.go yara/pattern/endings.go search/freq/search.go
	regex/skip.go regex/starts.go regex/search.go regex/subset.go regex/cache.go regex/program.go regex/classes.go`)

// noParts is the value m of the copied sources, none of whose types is a part.
type noParts struct{}

// specialize returns as much as the rules use of their template, of the copied sources, and of their test's template.
func (w *ruleWriter) specialize() (*specialize.Result, error) {
	names := copiedSources
	if w.HidesMinOrMax() {
		names = append(slices.Clip(names), "search/minmax.go")
	}
	linker := &link.Linker{Prefixes: map[string]string{}}
	for _, pkg := range []string{"runtime", "schedule", "value", "input", "pattern", "regex", "freq"} {
		linker.Prefixes[pkg] = "rule"
	}
	if err := linker.Add(reflect.ValueOf(new(noParts))); err != nil {
		return nil, err
	}
	cfg := specialize.Config{Flags: w.flags(), Rename: declaredName}
	cfg.Roots = []string{"NAMEMatcher", ".Match", "NAMERule", "ruleInfo"}
	cfg.Roots = append(cfg.Roots, "TestTITLEMatcher", "FuzzTITLEMatcher", "BenchmarkTITLEMatcher")
	w.eachForm(func(_ *schedule.Rule, f *schedule.Form) { w.uses[roleNames[f.Role]] = true })
	delete(w.uses, roleNames[schedule.Probed]) // That role is the zero value, and is never written.
	for name := range w.uses {
		cfg.Roots = append(cfg.Roots, name)
	}
	files := [][]string{{"rules.go.tmpl"}, names, {"rules_test.go.tmpl"}}
	return copier.Job{Config: cfg, Files: files, Linker: linker}.Run(&w.Options)
}

// declaredName returns what a declaration is called in a matcher, with NAME for the matcher.
func declaredName(name string) string {
	if name == "min" || name == "max" {
		name = "rule" + gofile.Title(name) // The search for atoms has stand-ins of its own.
	}
	return gofile.DeclaredName(name)
}

// flags returns the conditions that the sources may test.
func (w *ruleWriter) flags() map[string]bool {
	flags := map[string]bool{
		"searches":       w.first != nil,
		"hasDeferred":    w.deferred != nil,
		"isGated":        w.uses["ruleNeedsSearch"],
		"decodesUTF8":    false,
		"buildsSearches": false,
		"findsGroups":    false,
		"inLibrary":      false,
		"holdsStates":    false,
		"canStop":        false,
	}
	note := func(name string, holds bool) { flags[name] = flags[name] || holds }
	noteForm := func(f *schedule.Form) {
		note("hasRegexps", f.Regexp != nil)
		note("hasChains", f.MaxJump > 0)
		note("hasKeys", f.LastKey > 0)
		hasFragment := f.Regexp != nil && f.Regexp.Fragment != nil
		note("hasFragments", hasFragment)
		note("hasMasks", f.Mask != "" || hasFragment && f.Regexp.Fragment.Mask != "")
		note("hasFolds", f.Folds)
		note("hasFullWords", f.FullWord)
		note("hasEntries", f.Role == schedule.AtEntry)
		note("hasHex", hexOf(f) != "")
	}
	noteForm(new(schedule.Form))
	w.eachForm(func(_ *schedule.Rule, f *schedule.Form) { noteForm(f) })
	for _, r := range w.plan.Rules {
		note("hasGlobals", r.Global)
	}
	return flags
}
