package regexgen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/stategen"
	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
)

// maxCodeSize is the largest function that a matcher gets, which has about 1,500 lines.
const maxCodeSize = 600

// maxCodedExpressions is the most expressions whose alternation is tried as statements.
const maxCodedExpressions = 100

// A codePlan has the functions that take the place of the general search. Each is nil unless some method needs it.
type codePlan struct {
	contains, find *flow.Graph
	findsGroups    bool         // One function serves both for finding a match and for its groups.
	anchored       *regex.Table // Redacting runs many copies of this DFA at once, which takes a table.
}

// planCode returns the functions that search for the alternation of the expressions, or nil if those are too large.
// It also returns nil for a set with a method that has to run the DFA of each expression by itself.
func (g *generator) planCode() *codePlan {
	if len(g.trees) > maxCodedExpressions || len(g.trees) > 1 && g.hasAny("Each", "Which", "First", "Redact") {
		return nil
	}
	fits := true
	plan := func(result flow.Result, methods ...string) *flow.Graph {
		if !fits || !g.hasAny(methods...) {
			return nil
		}
		graph := flow.New(g.trees, flow.Options{
			Result: result, MaxSize: maxCodeSize, MaySearchLiterals: true, HasSIMD: g.SIMD,
		})
		fits = graph != nil
		return graph
	}
	finders := []string{"Find", "All", "Count", "Each", "First", "Replace", "Redact"}
	code := new(codePlan)
	if len(g.trees) == 1 && g.hasAny("Groups") {
		code.find = plan(flow.Groups, finders...)
		code.findsGroups = code.find != nil
		fits = true
	}
	if !code.findsGroups {
		code.find = plan(flow.Span, finders...)
	}
	code.contains = plan(flow.Verdict, "Contains", "Which")
	if fits && g.machine.Redacts {
		code.anchored = g.tabulateAnchored(0)
		fits = code.anchored != nil
	}
	if !fits {
		return nil
	}
	return code
}

// planGroups returns the function that finds the groups of each expression. It is nil for one that is too large.
func (g *generator) planGroups() (graphs []*flow.Graph) {
	if g.code != nil && g.code.findsGroups {
		return []*flow.Graph{g.code.find}
	}
	for n := 0; n < len(g.trees) && g.hasAny("Groups"); n++ {
		graphs = append(graphs, flow.New(g.trees[n:n+1], flow.Options{
			Result: flow.Groups, AtOffset: true, MaxSize: maxCodeSize,
		}))
	}
	return graphs
}

// functions returns the automata that are written as statements, and their helpers.
func (g *generator) functions() (decls []jen.Code) {
	w := &stategen.Writer{Prefix: "_" + g.Name, IndexLiteral: jen.Id(g.literalReceiver()).Values().Dot("Index")}
	if g.code != nil && g.code.contains != nil {
		contains := stategen.Function{Name: g.Private("Matches"), Graph: g.code.contains}
		contains.Doc = "reports whether b has a match."
		decls = append(decls, w.Declare(contains))
	}
	if g.code != nil && g.code.find != nil {
		decls = append(decls, g.nextMatch(w))
	}
	if g.groups != nil {
		decls = append(decls, g.groupFunctions(w)...)
	}
	return append(decls, w.Helpers()...)
}

// nextMatch declares the function that finds a match.
func (g *generator) nextMatch(w *stategen.Writer) jen.Code {
	f := stategen.Function{Name: g.Private("NextMatch"), Graph: g.code.find, Type: g.Name + "Match", Spell: spellMatch}
	f.Doc = "returns " + w.Which(f.Graph) + "."
	if !g.code.findsGroups {
		return w.Declare(f)
	}
	params, args := []jen.Code{jen.Id("b").Index().Byte()}, []jen.Code{jen.Id("b")}
	if stategen.TakesOffset(f.Graph) {
		params, args = append(params, jen.Id("i").Int()), append(args, jen.Id("i"))
	}
	span := spellMatch(0, []jen.Code{jen.Id("offsets[0]"), jen.Id("offsets[1]")})
	return gofile.Documented(f.Name+" "+f.Doc,
		jen.Func().Id(f.Name).Params(params...).Params(jen.Id(f.Type), jen.Bool()).Block(
			jen.List(jen.Id("offsets"), jen.Id("ok")).Op(":=").Id(g.Private("Groups0")).Call(args...),
			jen.Return(jen.Id(f.Type).Values(span...), jen.Id("ok"))))
}

func spellMatch(pattern int, slots []jen.Code) []jen.Code {
	fields := []jen.Code{jen.Id("Start").Op(":").Add(slots[0]), jen.Id("End").Op(":").Add(slots[1])}
	if pattern > 0 {
		fields = append(fields, jen.Id("Pattern").Op(":").Lit(pattern))
	}
	return fields
}

// groupFunctions returns the function that finds the groups of a match of any expression, and those that it calls.
func (g *generator) groupFunctions(w *stategen.Writer) []jen.Code {
	var decls, clauses []jen.Code
	dst, b, match, offsets := jen.Id("dst"), jen.Id("b"), jen.Id("match"), jen.Id("offsets")
	for n, graph := range g.groups {
		if graph == nil {
			source := jen.Id(gofile.RawLiteral(g.expressions[n].Source))
			byRegexp := jen.Id(g.Private("GroupsByRegexp")).Call(dst, b, match, source)
			clauses = append(clauses, jen.Case(jen.Lit(n)).Block(jen.Return(byRegexp)))
			continue
		}
		f := stategen.Offsets(g.Private(fmt.Sprint("Groups", n)), graph)
		f.Doc = fmt.Sprint("returns the offsets of ", w.Which(graph), " and of its groups, for expression ", n, ".")
		args := []jen.Code{b}
		if stategen.TakesOffset(graph) {
			args = append(args, jen.Id("match").Dot("Start"))
		}
		decls = append(decls, w.Declare(f))
		isSame := jen.Id("ok").Op("&&").Add(offsets).Index(jen.Lit(0)).Op("==").Add(match).Dot("Start").
			Op("&&").Add(offsets).Index(jen.Lit(1)).Op("==").Add(match).Dot("End")
		clauses = append(clauses, jen.Case(jen.Lit(n)).Block(
			jen.If(jen.List(offsets, jen.Id("ok")).Op(":=").Id(f.Name).Call(args...), isSame).
				Block(jen.Return(jen.Append(dst, jen.Id("offsets[:]..."))))))
	}
	name := g.Private("AppendGroups")
	dispatch := jen.Func().Id(name).
		Params(jen.Id("dst").Index().Int(), jen.Id("b").Index().Byte(),
			jen.Id("match").Id(g.Name+"Match")).Index().Int().
		Block(jen.Switch(jen.Id("match").Dot("Pattern")).Block(clauses...), jen.Return(dst))
	doc := name + " is like Groups for a match whose offsets lie within b."
	return append([]jen.Code{gofile.Documented(doc, dispatch)}, decls...)
}
