package patterngen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/internal/search"
)

// A trait is something that a method is or needs.
type trait int

const (
	standard      trait = 1 << iota // it is emitted unless others are asked for
	showsPatterns                   // its type has the matcher's Pattern in it
	streams                         // it reports the matches of a stream
	waits                           // it holds back what may yet be part of a match
)

// A method is one that a matcher may have.
type method struct {
	name   string
	traits trait
}

// methods lists every method. No more can become standard, since users may have declared
// them for themselves.
var methods = []method{
	{"Index", standard}, {"IndexString", standard}, {"Find", standard | showsPatterns}, {"FindString", standard | showsPatterns},
	{"Contains", standard}, {"ContainsString", standard}, {"Count", standard}, {"CountString", standard},
	{"All", standard | showsPatterns}, {"AllString", standard | showsPatterns},
	{"Overlapping", standard | showsPatterns}, {"OverlappingString", standard | showsPatterns},
	{"Scan", standard | showsPatterns | streams}, {"NewWriter", standard | showsPatterns | streams},
	{"LastIndex", 0}, {"LastIndexString", 0}, {"Prefix", showsPatterns}, {"PrefixString", showsPatterns},
	{"Cut", 0}, {"CutString", 0}, {"Split", waits}, {"Which", showsPatterns}, {"WhichString", showsPatterns},
	{"Replace", showsPatterns}, {"ReplaceString", showsPatterns}, {"NewReplacer", showsPatterns | waits},
	{"ReplaceFunc", showsPatterns}, {"ReplaceStringFunc", showsPatterns}, {"NewReplacerFunc", showsPatterns | waits},
	{"Redact", 0}, {"RedactString", 0}, {"NewRedactor", waits}, {"RedactFunc", showsPatterns}, {"NewRedactorFunc", showsPatterns | waits},
	{"Patterns", 0}, {"MaxLen", 0},
}

// chooseMethods replaces g.Methods with the names of those to emit.
func (g *generator) chooseMethods() error {
	canSplit := !g.wholeWords && !slices.ContainsFunc(g.patterns, func(p automaton.Pattern) bool { return p.FullWord || p.Anchored })
	var known, chosen []string
	for _, m := range methods {
		known = append(known, m.name)
		suits := (canSplit || m.name != "Split") && !slices.Contains(g.Declared, g.Name+"Matcher."+m.name)
		if len(g.Methods) == 0 && m.traits&standard != 0 || slices.Contains(g.Methods, m.name) || slices.Contains(g.Methods, "all") && suits {
			chosen = append(chosen, m.name)
		}
	}
	for _, name := range g.Methods {
		if name != "all" && !slices.Contains(known, name) {
			return fmt.Errorf("-methods: there is no method %q: the methods are %s, or all", name, strings.Join(known, ", "))
		}
	}
	if !canSplit && slices.Contains(chosen, "Split") {
		return fmt.Errorf("-methods: %w", search.SplitError("-w"))
	}
	g.Methods = chosen
	return nil
}

// has reports whether some method of the matcher has a trait.
func (g *generator) has(t trait) bool {
	return slices.ContainsFunc(methods, func(m method) bool { return m.traits&t != 0 && slices.Contains(g.Methods, m.name) })
}
