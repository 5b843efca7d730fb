package patterngen

import (
	"fmt"
	"slices"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/search"
)

// A trait is something that a method is or needs.
type trait int

const (
	standard      trait = 1 << iota // The method is written unless others are asked for.
	showsPatterns                   // The method's type mentions the type of the matcher's patterns.
	streams                         // The method reports the matches of a stream.
	waits                           // The method holds back bytes that may yet be part of a match.
)

// A method is one that a matcher may have.
type method struct {
	name    string
	traits  trait
	example string // The matcher's doc comment may show this call.
}

// methods lists every method. No more can become standard, since users may have declared those names themselves.
var methods = []method{
	{"Index", standard, "at := NAME.Index(b) // The result is -1 if there is no match."},
	{"IndexString", standard, ""},
	{"Find", standard | showsPatterns, "at, pattern := NAME.Find(b)"},
	{"FindString", standard | showsPatterns, ""},
	{"Contains", standard, "found := NAME.Contains(b)"},
	{"ContainsString", standard, ""},
	{"Count", standard, ""},
	{"CountString", standard, ""},
	{"All", standard | showsPatterns, "for at, pattern := range NAME.All(b) {\n\tfmt.Println(at, pattern)\n}"},
	{"AllString", standard | showsPatterns, ""},
	{"Overlapping", standard | showsPatterns, ""},
	{"OverlappingString", standard | showsPatterns, ""},
	{"Scan", standard | showsPatterns | streams, ""},
	{"NewWriter", standard | showsPatterns | streams, ""},
	{"LastIndex", 0, "at := NAME.LastIndex(b)"},
	{"LastIndexString", 0, ""},
	{"Prefix", showsPatterns, ""},
	{"PrefixString", showsPatterns, ""},
	{"Cut", 0, "before, after, found := NAME.Cut(b)"},
	{"CutString", 0, ""},
	{"Split", waits, ""},
	{"Which", showsPatterns, "patterns := NAME.Which(nil, b)"},
	{"WhichString", showsPatterns, ""},
	{"Replace", showsPatterns, ""},
	{"ReplaceString", showsPatterns, ""},
	{"NewReplacer", showsPatterns | waits, ""},
	{"ReplaceFunc", showsPatterns, ""},
	{"ReplaceStringFunc", showsPatterns, ""},
	{"NewReplacerFunc", showsPatterns | waits, ""},
	{"Redact", 0, `masked := NAME.Redact(nil, b, "***")`},
	{"RedactString", 0, ""},
	{"NewRedactor", waits, ""},
	{"RedactFunc", showsPatterns, ""},
	{"NewRedactorFunc", showsPatterns | waits, ""},
	{"Patterns", 0, ""},
	{"MaxLen", 0, ""},
}

// chooseMethods replaces g.Methods with the names of the methods to write.
func (g *generator) chooseMethods() error {
	canSplit := !g.wholeWords && !g.anyPattern(func(p automaton.Pattern) bool { return p.FullWord || p.Anchored })
	var offered []gofile.Method
	for _, m := range methods {
		unsuitable := m.name == "Split" && !canSplit
		offered = append(offered, gofile.Method{Name: m.name, Standard: m.traits&standard != 0, OnlyByName: unsuitable})
	}
	if err := g.ChooseMethods(offered); err != nil {
		return err
	}
	if !canSplit && slices.Contains(g.Methods, "Split") {
		return fmt.Errorf("-methods: %w", search.SplitError("-w"))
	}
	return nil
}

// has reports whether some method of the matcher has a trait.
func (g *generator) has(t trait) bool {
	return slices.ContainsFunc(methods, func(m method) bool {
		return m.traits&t != 0 && slices.Contains(g.Methods, m.name)
	})
}

// looksOnlyAtStart reports whether no method of the matcher searches past the start of its input.
func (g *generator) looksOnlyAtStart() bool {
	searches := func(name string) bool {
		return !slices.Contains([]string{"Prefix", "PrefixString", "Patterns", "MaxLen"}, name)
	}
	return g.host == nil && !slices.ContainsFunc(g.Methods, searches)
}
