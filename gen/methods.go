package gen

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A method is one that a matcher may have.
type method struct {
	name     string
	standard bool // it is emitted unless others are asked for
	patterns bool // its type has the matcher's Pattern in it
}

// methods lists every method. No more can become standard, since users may have declared
// them for themselves.
var methods = []method{
	{"Index", true, false}, {"IndexString", true, false}, {"Find", true, true}, {"FindString", true, true},
	{"Contains", true, false}, {"ContainsString", true, false}, {"Count", true, false}, {"CountString", true, false},
	{"All", true, true}, {"AllString", true, true}, {"Overlapping", true, true}, {"OverlappingString", true, true},
	{"Scan", true, true}, {"NewWriter", true, true},
	{"LastIndex", false, false}, {"LastIndexString", false, false}, {"Prefix", false, true}, {"PrefixString", false, true},
	{"Cut", false, false}, {"CutString", false, false}, {"Split", false, false},
	{"Replace", false, true}, {"ReplaceString", false, true}, {"NewReplacer", false, true},
	{"Redact", false, false}, {"RedactString", false, false}, {"NewRedactor", false, false},
	{"Patterns", false, false}, {"MaxLen", false, false},
}

// chooseMethods replaces g.Methods with the names of those to emit.
func (g *generator) chooseMethods() error {
	canSplit := !g.plan.Neighbours && !g.plan.Offsets
	var known, chosen []string
	for _, m := range methods {
		known = append(known, m.name)
		if len(g.Methods) == 0 && m.standard || slices.Contains(g.Methods, m.name) || slices.Contains(g.Methods, "all") && (canSplit || m.name != "Split") {
			chosen = append(chosen, m.name)
		}
	}
	for _, name := range g.Methods {
		if name != "all" && !slices.Contains(known, name) {
			return fmt.Errorf("-methods: there is no method %q: the methods are %s, or all", name, strings.Join(known, ", "))
		}
	}
	if !canSplit && slices.Contains(chosen, "Split") {
		return errors.New("-methods: Split cannot go with -w, fullword or at, since a split function sees " +
			"neither what came before its data nor where that is in the input: use All or Scan")
	}
	g.Methods = chosen
	return nil
}

// showsPatterns reports whether some method needs the matcher's Pattern type.
func (g *generator) showsPatterns() bool {
	return slices.ContainsFunc(methods, func(m method) bool { return m.patterns && slices.Contains(g.Methods, m.name) })
}
