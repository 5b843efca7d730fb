package patterngen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/automaton"
	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/quote"
)

// How much of the patterns the doc comment shows.
const (
	maxShownPatterns = 64
	maxShownBytes    = 256
)

// introduction returns the matcher's variable, with a doc comment that says what
// it matches and how, and the constants of its signatures.
func (g *generator) introduction(uses map[string]bool, derived int) []jen.Code {
	what := "this pattern"
	if len(g.patterns) > 1 {
		what = fmt.Sprint("these ", len(g.patterns), " patterns")
	}
	allFold := !slices.ContainsFunc(g.patterns, func(p automaton.Pattern) bool { return !p.FoldCase })
	if g.FoldUnicode {
		what, allFold = what+", with the letters of every script in either case", true
	} else if allFold {
		what += ", with ASCII letters in either case"
	}
	if g.wholeWords {
		what += ", as whole words"
	}
	if g.machine.First {
		what += ", of which an earlier one wins over a longer"
	}
	doc := append(gofile.Wrap(g.Name+" searches for "+what+":"), "//")
	for i, p := range g.patterns[:min(len(g.patterns), maxShownPatterns)] {
		line := matched(p) + conditions(p, allFold)
		if p.Name != "" || p.Origin != "" && strings.Contains(p.Hex, ".$") {
			line = quote.Comment(p.String()) + " = " + line
		}
		if len(g.patterns) > 1 {
			line = fmt.Sprint(i, ": ", line)
		}
		doc = append(doc, "//\t"+line)
	}
	if more := len(g.patterns) - maxShownPatterns; more > 0 {
		doc = append(doc, fmt.Sprintf("//\t... and %d more", more))
	}
	if uses[".skip"] {
		doc = slices.Concat(doc, []string{"//"}, gofile.Wrap("Filter: "+g.describeFilter()+"."))
	}
	if uses["m.Next"] || uses["m.Rows"] || uses["m.Links"] {
		doc = append(doc, gofile.Wrap("Engine: "+g.describeEngine()+".")...)
	}
	if uses[".derive"] {
		doc = slices.Concat(doc, []string{"//"}, gofile.Wrap(fmt.Sprintf("The first search derives tables from the patterns, into %d KiB of static arrays. "+
			"That allocates nothing, and many goroutines may make that search together.", (derived+1023)/1024)))
	}
	decls := []jen.Code{gofile.Under(doc, jen.Var().Id(g.Name).Id(g.Name+"Matcher"))}
	if len(g.signatures) > 0 && g.has(showsPatterns) {
		decls = append(decls, g.signatureConstants())
	}
	return decls
}

// signatureConstants counts with iota, so that a new signature changes one line.
func (g *generator) signatureConstants() jen.Code {
	kind := g.Name + "Pattern"
	if g.machine.Forms {
		kind = g.Name + "Signature"
	}
	defs, skipped := make([]jen.Code, len(g.signatures)), -1
	for i, s := range g.signatures {
		def := jen.Id(s.constant)
		if s.number-i != skipped {
			if skipped = s.number - i; skipped == 0 {
				def.Id(kind).Op("=").Iota()
			} else {
				def.Id(kind).Op("=").Iota().Op("+").Lit(skipped)
			}
		}
		defs[i] = def
	}
	return gofile.Documented("The named signatures of ["+g.Name+"].", jen.Const().Defs(defs...))
}

// conditions spells those of p as a signature file does.
func conditions(p automaton.Pattern, allFold bool) (s string) {
	if p.FoldCase && !allFold {
		s += " nocase"
	}
	if p.FullWord {
		s += " fullword"
	}
	if p.Anchored {
		s += fmt.Sprint(" at ", p.Offset)
	}
	if p.KeepCase && allFold {
		s += " (encoded, so in this case only)"
	}
	return s
}

// matched shows the bytes that p matches: as a literal, or as a signature file spells wildcards.
func matched(p automaton.Pattern) string {
	n := min(len(p.Bytes), maxShownBytes)
	if n < len(p.Bytes) {
		n = quote.Whole(p.Bytes[:n])
	}
	shown := quote.Text(string(p.Bytes[:n]))
	if p.Mask != nil {
		shown = quote.Signature(p.Bytes[:n], p.Mask, p.InHex, quote.Text)
	} else if p.InHex != nil && !slices.Contains(p.InHex, false) {
		shown = quote.ASCII(string(p.Bytes[:n]))
	}
	if n < len(p.Bytes) {
		shown += fmt.Sprintf(" ... (%d bytes)", len(p.Bytes))
	}
	return shown
}

func (g *generator) describeFilter() string {
	var names []string
	for _, r := range g.machine.Prefilters {
		names = append(names, r.Kind.Doc)
	}
	if !g.machine.Filtered {
		return "the offsets of the signatures"
	} else if len(g.rankNames()) > len(names) {
		names = append(names, "the automaton alone")
	}
	return strings.Join(slices.Compact(names), ", then ")
}

func (g *generator) describeEngine() string {
	p := g.machine
	engine := "fail, the failure links of "
	if p.DFA.Dense {
		engine = "dfa, the transition table of "
	}
	if engine += gofile.Plural(p.DFA.States, "state"); !p.DFA.Dense && p.DFA.TableStates > 0 {
		engine += fmt.Sprint(" and a table for the first ", p.DFA.TableStates)
	}
	if p.Direct {
		engine += ". Candidates are compared directly, so it runs only where a match may overlap another or the end of a write"
		if p.Case.Folds {
			engine += ", and after the prefilters have fallen back"
		}
	}
	if p.Verify.Masked {
		engine += ". It finds a part of each pattern, its key, and the rest is then compared"
	}
	return engine
}

// testCases returns the generated test's own copy of the patterns.
func (g *generator) testCases(uses map[string]bool) jen.Code {
	var cases []string
	for _, p := range g.patterns {
		fields := []string{"bytes: " + quote.Text(string(p.Bytes))}
		for _, f := range []struct {
			name, value string
			set         bool
		}{
			{"fixed", gofile.HexLiteral(string(p.Mask)), p.Mask != nil}, {"folds", "true", p.FoldCase || g.FoldUnicode && !p.KeepCase}, {"inHex", fmt.Sprintf("%#v", p.InHex), p.InHex != nil}, {"wide", "true", p.Wide},
			{"fullWord", "true", p.FullWord}, {"anchored", "true", p.Anchored}, {"startsAt", fmt.Sprint(p.Offset), p.Anchored},
		} {
			if f.set && uses["_."+f.name] {
				fields = append(fields, f.name+": "+f.value)
			}
		}
		cases = append(cases, "{"+strings.Join(fields, ", ")+"}")
	}
	name := g.Private("testPatterns")
	return gofile.Documented(name+" are the patterns as they were given.", jen.Var().Id(name).Op("=").Id(gofile.ArrayValue("[]"+g.Private("testPattern"), cases, 1)))
}
