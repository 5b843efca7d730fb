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
	return slices.DeleteFunc(append(slices.Clip(m.Prefilters), m.ShortVector, m.ShortPlain), func(r plan.Prefilter) bool { return r.Kind == nil })
}

// pointerOf returns the pointer that a f holds.
func pointerOf(r plan.Prefilter) reflect.Value {
	if r.Finder != nil {
		return reflect.ValueOf(r.Finder)
	}
	return reflect.ValueOf(r.Batcher)
}

// rankNames returns the constant for each rank of the chain, such as _MByRareByte2.
func (g *generator) rankNames() (names []string) {
	m, counts := g.machine, map[string]int{}
	for _, r := range m.Prefilters {
		counts[r.Kind.Name]++
	}
	for rank, r := range m.Prefilters {
		name := "by" + gofile.Title(r.Kind.Name)
		if first := slices.IndexFunc(m.Prefilters, func(other plan.Prefilter) bool { return other.Kind == r.Kind }); counts[r.Kind.Name] > 1 {
			name += fmt.Sprint(1 + rank - first)
		}
		names = append(names, g.Private(name))
	}
	if len(m.Chain.FalsePositiveCosts) > len(names) {
		names = append(names, g.Private("byAutomaton"))
	}
	return names
}

// ranks returns the declaration of those constants.
func (g *generator) ranks() jen.Code {
	var defs []jen.Code
	for _, name := range g.rankNames() {
		defs = append(defs, jen.Id(name))
	}
	defs[0] = jen.Add(defs[0]).Op("=").Iota()
	return gofile.Documented("The ranks of the prefilters, in the order in which they are tried.", jen.Const().Defs(defs...))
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

// dispatch returns the source that chooses among the prefilters of this plan. At run time, package
// search has the same functions for every kind of prefilter.
func (g *generator) dispatch() []byte {
	m, names := g.machine, g.rankNames()
	var finds, fills []choice
	var batchers, lines []string
	derive := ""
	for rank, r := range m.Prefilters {
		name := strings.Replace(names[rank], g.Private("by"), "_NAMEBy", 1)
		if r.Finder != nil {
			finds = append(finds, choice{name, call(r, "Next") + "(b, i, end)"})
		} else {
			fills, batchers = append(fills, choice{name, call(r, "Fill") + "(q, b, i, end)"}), append(batchers, "rank == "+name)
			lines = append(lines, call(r, "Fill")+"(q, b, i, end)")
		}
		if _, ok := plan.As[prefilter.Deriver](r); ok {
			derive += call(r, "Derive") + "(len(m.Patterns), m.keyOf)\n"
		}
	}
	if m.Single && len(names) > len(m.Prefilters) {
		finds = append(finds, choice{call: "m.findByAutomaton(b, i, end)"})
	}

	source := "package templates\n"
	declare := func(doc, signature, body string) {
		source += fmt.Sprintf("\n// %s\nfunc (m *Machine) %s {\n%s\n}\n", doc, signature, body)
	}
	batches := strings.Join(batchers, " || ")
	if fills == nil || finds == nil {
		batches = fmt.Sprint(fills != nil)
	}
	declare("batches reports whether the prefilter of some rank finds many candidates at once.", "batches(rank int) bool", "return "+batches)
	if finds != nil {
		declare("nextCandidate returns the next candidate of the prefilter of some rank, or -1 if there is none before end.", "nextCandidate(rank int, b []byte, i, end int) int", choose(finds))
	}
	if fills != nil {
		declare("fillQueue has the prefilter of some rank queue candidates, and reports whether that could run.",
			"fillQueue(rank int, q *Queue, b []byte, i, end int) bool", choose(fills))
		declare("fillLine has the first prefilter that can run queue the candidates of a line.",
			"fillLine(q *Queue, b []byte, i, end int) bool", "return "+strings.Join(lines, " ||\n"))
	}
	if m.ShortPlain.Kind != nil {
		declare("findInShort runs the prefilter for a short input.", "findInShort(b []byte, i, end int) int", "return "+call(m.ShortPlain, "Next")+"(b, i, end)")
	}
	if m.ShortVector.Kind != nil {
		declare("findInShortByVector runs the prefilter for a short input.", "findInShortByVector(b []byte, i, end int) int", "return "+call(m.ShortVector, "Next")+"(b, i, end)")
	}
	declare("derivePrefilters fills in the tables of the prefilters.", "derivePrefilters()", strings.TrimSpace(derive))
	return []byte(source)
}
