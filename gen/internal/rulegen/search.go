package rulegen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/patterngen"
	"github.com/kmpgen/kmpgen/internal/genfile"
	"github.com/kmpgen/kmpgen/internal/search/plan"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
)

// A pass is one search of the input for some of the rules' strings.
type pass struct {
	gofile.Options
	host     patterngen.Host
	sought   []schedule.Sought
	receiver string // the type that has its methods
}

// passes returns none if no string is searched for. In a large set the weak strings get a pass
// and files of their own, so that they cost only themselves, and nothing where their rules cannot hold.
func (w *ruleWriter) passes() []pass {
	if w.plan.Sought == nil {
		return nil
	}
	patterns, _, owners := w.plan.Patterns(w.plan.Sought)
	forms, isLarge := plan.WeakOnes(patterns)
	hasWeakKey := map[int]bool{}
	for _, form := range forms {
		hasWeakKey[int(owners[form])] = true
	}
	var strong, weak []schedule.Sought
	for _, s := range w.plan.Sought {
		if s.Weak || hasWeakKey[s.String] {
			weak = append(weak, s)
		} else {
			strong = append(strong, s)
		}
	}
	host := patterngen.Host{Main: &w.Options, Template: "rules_search.go.tmpl", Methods: []string{"findStrings"}}
	first := pass{w.Options, host, w.plan.Sought, w.Name + "Matcher"}
	if strong == nil || weak == nil || !isLarge {
		return []pass{first}
	}
	first.sought = strong

	g := w.Options
	stem, isTest := genfile.Stem(w.File)
	if g.Name, g.File = w.Name+"RuleWeak", stem+genfile.WeakPart+".go"; isTest {
		g.File = stem + genfile.WeakPart + "_test.go"
	}
	second := pass{g, host, weak, g.Private("Search")}
	second.host.Renames = []string{"NAMEMatcher", second.receiver, "_NAMERuleScan", w.Private("ruleScan")}
	second.host.Decls = []jen.Code{gofile.Documented(second.receiver+" finds the strings of ["+w.Name+"] that are so short or so vague that they would slow the search for the others.",
		jen.Type().Id(second.receiver).Struct())}
	return []pass{first, second}
}

// ruleSearch returns the function that runs the passes.
func (w *ruleWriter) ruleSearch(passes []pass) []jen.Code {
	if passes == nil {
		return nil
	}
	name, body, doc := w.Private("ruleSearch"), "", " tells s of the strings that are searched for together."
	for _, p := range passes {
		call := "new(" + p.receiver + ").findStrings(s)\n"
		if gates := w.gates(p.sought); gates != nil {
			call = "if " + strings.Join(gates, " ||\n") + " {\n" + call + "}\n"
			doc = " runs each search for strings, unless the size and the bytes of the input let no rule hold that needs it."
		}
		body += call
	}
	return []jen.Code{gofile.Documented(name+doc, w.code(fmt.Sprintf("func %s(s *%s) {\n%s}", name, w.Private("ruleScan"), body)))}
}

// gates returns some conditions of which one holds wherever some strings are needed, or nil if they always are.
func (w *ruleWriter) gates(sought []schedule.Sought) (all []string) {
	const maxGates = 64
	for _, s := range sought {
		gate := (&translator{ruleWriter: w}).junction(&syntax.Node{Op: syntax.And, Args: w.plan.Gates[s.Rule]})
		if gate.text == "true" || len(all) > maxGates {
			return nil
		} else if !slices.Contains(all, gate.text) {
			all = append(all, gate.text)
		}
	}
	return all
}

// write returns the files of the pass, the first of which starts with the declarations of the host.
func (p pass) write(rules *schedule.Plan) ([]genfile.File, error) {
	var runs []string
	patterns, _, owners := rules.Patterns(p.sought)
	for i, owner := range owners {
		if i == 0 || owner != owners[i-1] {
			runs = append(runs, fmt.Sprintf("{%d, %d}", i, owner))
		}
	}
	name := p.Private("owners")
	p.host.Decls = append(p.host.Decls, gofile.Documented(name+" has the first pattern of the search for each string, and that string.",
		jen.Var().Id(name).Op("=").Id(gofile.ArrayValue("[...][2]int32", runs, 10))))
	return patterngen.Embed(patterns, p.Options, p.host)
}
