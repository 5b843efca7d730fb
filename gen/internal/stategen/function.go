package stategen

import (
	"go/scanner"
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/internal/regex/flow"
)

// body returns the statements of the function. Go lets no jump pass a declaration, so the variables come first.
func (f *function) body() (body []jen.Code) {
	blocks := f.Blocks(f.Graph, Ending{f.save, f.exit})
	if f.Graph.Searches() {
		blocks = f.searchLoop(blocks)
	}
	used := identifiers(blocks)
	if used["i"] && !TakesOffset(f.Graph) {
		body = append(body, jen.Id("i").Op(":=").Lit(0))
	}
	integers := f.Graph.Registers()
	if used["start"] && f.Graph.Approach == flow.AtOffset {
		body = append(body, jen.Id("start").Op(":=").Id("i"))
	} else {
		integers = slices.Insert(integers, 0, "start")
	}
	body = append(body, Variables(blocks, integers...)...)
	if body == nil && !f.Graph.Searches() {
		return blocks[1:] // The function does not start with a blank line.
	}
	return append(body, blocks...)
}

// Variables declares those of some integers that statements use, and what the statements need for decoding.
func Variables(code []jen.Code, integers ...string) (decls []jen.Code) {
	used := identifiers(code)
	var names []jen.Code
	for _, name := range append(integers, "size") {
		if used[name] {
			delete(used, name)
			names = append(names, jen.Id(name))
		}
	}
	if names != nil {
		decls = append(decls, jen.Var().List(names...).Int())
	}
	if used["r"] {
		decls = append(decls, jen.Var().Id("r").Rune())
	}
	return decls
}

// identifiers returns the names that occur in some statements.
func identifiers(code []jen.Code) map[string]bool {
	text := []byte(jen.Block(code...).GoString())
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, 0)
	names := map[string]bool{}
	for _, kind, name := s.Scan(); kind != token.EOF; _, kind, name = s.Scan() {
		names[name] = names[name] || kind == token.IDENT
	}
	return names
}

// save returns the statement that keeps a match.
func (f *function) save(m *flow.Match) jen.Code {
	return jen.List(jen.Id("match"), jen.Id("ok")).Op("=").List(f.match(m), jen.True())
}

// exit returns the statements that end an attempt.
func (f *function) exit(c flow.Case) []jen.Code {
	switch {
	case c.Exit == flow.Return && f.Graph.Slots == 0:
		return []jen.Code{jen.Return(jen.True())}
	case c.Exit == flow.Return:
		return []jen.Code{jen.Return(f.match(c.Match), jen.True())}
	case c.Exit == flow.Fail:
		return []jen.Code{f.failure(f.Graph.Saves)}
	case c.Exit == flow.Restart && f.Graph.Approach == flow.Scanning:
		return []jen.Code{f.passOver("i"), jen.Continue()}
	}
	return []jen.Code{jen.Continue()}
}

// failure returns the statement that ends a search which has no new match. The search may have saved one.
func (f *function) failure(mayHaveSaved bool) jen.Code {
	if f.Graph.Slots == 0 {
		return jen.Return(jen.False())
	} else if mayHaveSaved {
		return jen.Return(jen.Id("match"), jen.Id("ok"))
	}
	return jen.Return(jen.Id("match"), jen.False())
}

// match spells a match.
func (f *function) match(m *flow.Match) jen.Code {
	var slots []jen.Code
	for _, v := range m.Slots {
		slots = append(slots, jen.Id(f.Graph.Spell(v)))
	}
	return jen.Id(f.Type).Values(f.Spell(m.Pattern, slots)...)
}
