package patterngen

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"
	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/search/prefilter"
)

// dispatchFile stands for the source that [generator.dispatch] writes.
const dispatchFile = "dispatch.go"

// prefilters returns every prefilter of the matcher, in any role.
func (g *generator) prefilters() []plan.Prefilter {
	m := g.machine
	all := slices.Concat(m.Prefilters, []plan.Prefilter{m.ShortVector, m.ShortPlain})
	return slices.DeleteFunc(all, func(p plan.Prefilter) bool { return p.Kind == nil })
}

// pointerOf returns the pointer to the struct that holds a prefilter's tables.
func pointerOf(r plan.Prefilter) reflect.Value {
	if r.Finder != nil {
		return reflect.ValueOf(r.Finder)
	}
	return reflect.ValueOf(r.Batcher)
}

// rankNames returns the constant for each rank of the chain, such as _MByRareByte2.
func (g *generator) rankNames() (names []string) {
	m := g.machine
	total, seen := map[*plan.Kind]int{}, map[*plan.Kind]int{}
	for _, p := range m.Prefilters {
		total[p.Kind]++
	}
	for _, p := range m.Prefilters {
		seen[p.Kind]++
		name := "by" + gofile.Title(p.Kind.Name)
		if total[p.Kind] > 1 {
			name += fmt.Sprint(seen[p.Kind])
		}
		names = append(names, g.Private(name))
	}
	if len(m.Chain.FalsePositiveCosts) > len(names) {
		names = append(names, g.Private("byAutomaton"))
	}
	return names
}

// ranks returns the declaration of the constants for the ranks.
func (g *generator) ranks() jen.Code {
	var defs []jen.Code
	for _, name := range g.rankNames() {
		defs = append(defs, jen.Id(name))
	}
	defs[0] = jen.Add(defs[0]).Op("=").Iota()
	const doc = "The ranks of the prefilters, in the order in which they are tried."
	return gofile.Documented(doc, jen.Const().Defs(defs...))
}

// call spells a method of a prefilter, with flat names.
func call(r plan.Prefilter, method string) string {
	if value, ok := plan.As[prefilter.Value](r); ok {
		return fmt.Sprintf("%sFilter{%s}.%s", r.Kind.Name, value.Literal(), strings.ToLower(method))
	}
	return "m." + r.Kind.Name + method
}

// A choice is a call to make at some rank.
type choice struct{ rank, call string }

// choose returns the statements that make one of some calls. The last needs no case.
func choose(all []choice) string {
	var cases string
	for _, c := range all[:len(all)-1] {
		cases += fmt.Sprintf("case %s:\nreturn %s\n", c.rank, c.call)
	}
	switch last := all[len(all)-1]; len(all) {
	case 1:
		return "return " + last.call
	case 2:
		return fmt.Sprintf("if rank == %s {\nreturn %s\n}\nreturn %s", all[0].rank, all[0].call, last.call)
	default:
		return fmt.Sprintf("switch rank {\n%s}\nreturn %s", cases, last.call)
	}
}

// dispatch returns the source that chooses among the prefilters of this plan. At run time, package search has the
// same functions for every kind of prefilter.
func (g *generator) dispatch() []byte {
	m, names := g.machine, g.rankNames()
	var finds, fills []choice
	var batchTests, fillCalls, derivations []string
	for rank, p := range m.Prefilters {
		name := strings.Replace(names[rank], g.Private("by"), "_NAMEBy", 1)
		if p.Finder != nil {
			finds = append(finds, choice{name, call(p, "Next") + "(b, i, end)"})
		} else {
			fill := call(p, "Fill") + "(q, b, i, end)"
			fills = append(fills, choice{name, fill})
			fillCalls = append(fillCalls, fill)
			batchTests = append(batchTests, "rank == "+name)
		}
		if _, ok := plan.As[prefilter.Deriver](p); ok {
			derivations = append(derivations, call(p, "Derive")+"(len(m.Patterns), m.keyOf)")
		}
	}
	if m.Single && len(names) > len(m.Prefilters) {
		finds = append(finds, choice{call: "m.findByAutomaton(b, i, end)"})
	}

	source := "package templates\n"
	declare := func(signature, doc, body string) {
		name, _, _ := strings.Cut(signature, "(")
		source += fmt.Sprintf("\n// %s %s\nfunc (m *Machine) %s {\n%s\n}\n", name, doc, signature, body)
	}
	batches := strings.Join(batchTests, " || ")
	if fills == nil || finds == nil {
		batches = fmt.Sprint(fills != nil)
	}
	declare("batches(rank int) bool",
		"reports whether the prefilter of some rank finds many candidates at once.", "return "+batches)
	if finds != nil {
		declare("nextCandidate(rank int, b []byte, i, end int) int",
			"returns the next candidate of the prefilter of some rank, or -1 if there is none before end.",
			choose(finds))
	}
	if fills != nil {
		declare("fillQueue(rank int, q *Queue, b []byte, i, end int) bool",
			"has the prefilter of some rank queue candidates, and reports whether that could run.", choose(fills))
		declare("fillLine(q *Queue, b []byte, i, end int) bool",
			"has the first prefilter that can run queue the candidates of a line.",
			"return "+strings.Join(fillCalls, " ||\n"))
	}
	declareShort := func(name string, p plan.Prefilter) {
		if p.Kind != nil {
			declare(name+"(b []byte, i, end int) int",
				"runs the prefilter for a short input.", "return "+call(p, "Next")+"(b, i, end)")
		}
	}
	declareShort("findInShort", m.ShortPlain)
	declareShort("findInShortByVector", m.ShortVector)
	declare("derivePrefilters()", "fills in the tables of the prefilters.", strings.Join(derivations, "\n"))
	return []byte(source)
}
