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

// introduction returns the matcher's variable under its doc comment, and the constants of its signatures. The first
// search fills in derived bytes of tables.
func (g *generator) introduction(uses map[string]bool, derived int) []jen.Code {
	paragraphs := [][]string{g.describePatterns(), g.describeTies(), g.describeUse()}
	if uses[".derive"] {
		text := fmt.Sprintf("The first search derives tables from the patterns, into %d KiB of static arrays. "+
			"That allocates nothing, and many goroutines may make that search together.", (derived+1023)/1024)
		paragraphs = append(paragraphs, gofile.Wrap(text))
	}
	decls := []jen.Code{gofile.Under(gofile.Paragraphs(paragraphs...), jen.Var().Id(g.Name).Id(g.Name+"Matcher"))}
	if len(g.signatures) > 0 && g.has(showsPatterns) {
		decls = append(decls, g.signatureConstants())
	}
	return decls
}

// describePatterns returns the lines of comment that list the patterns.
func (g *generator) describePatterns() []string {
	what := "this pattern"
	if len(g.patterns) > 1 {
		what = fmt.Sprint("these ", len(g.patterns), " patterns")
	}
	allFold := g.FoldUnicode || !g.anyPattern(func(p automaton.Pattern) bool { return !p.FoldCase })
	if g.FoldUnicode {
		what += ", with the letters of every script in either case"
	} else if allFold {
		what += ", with ASCII letters in either case"
	}
	if g.wholeWords {
		what += ", as whole words"
	}
	doc := append(gofile.Wrap(g.Name+" searches for "+what+":"), "//")
	for i, p := range g.patterns[:min(len(g.patterns), maxShownPatterns)] {
		line := matched(p) + conditions(p, allFold)
		isFromRule := p.Origin != "" && strings.Contains(p.Hex, ".$")
		if p.Name != "" || isFromRule {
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
	return doc
}

// describeTies returns the lines of comment that say which of two matches with the same start wins.
func (g *generator) describeTies() []string {
	if len(g.patterns) == 1 {
		return nil
	}
	if g.machine.First {
		return gofile.Wrap("Of the matches that start at the same offset, that of the earliest pattern wins.")
	}
	return gofile.Wrap("Of the matches that start at the same offset, the longest wins.")
}

// describeUse returns the lines of comment that show calls of the first few methods that have an example.
func (g *generator) describeUse() []string {
	const maxExamples = 4
	var examples []string
	for _, m := range methods {
		if m.example != "" && slices.Contains(g.Methods, m.name) && len(examples) < maxExamples {
			examples = append(examples, strings.ReplaceAll(m.example, "NAME", g.Name))
		}
	}
	return gofile.Usage(g.Name, examples)
}

// signatureConstants declares the constants of the named signatures. They count with iota, so that a new signature
// changes one line.
func (g *generator) signatureConstants() jen.Code {
	kind := g.Name + "Pattern"
	if g.machine.Forms {
		kind = g.Name + "Signature"
	}
	return gofile.Documented("The named signatures of ["+g.Name+"].", gofile.Enumeration(kind, g.signatures))
}

// conditions spells the conditions of p as a signature file does.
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

// strategy returns the comment that tells a reviewer how the matcher searches. The comment stands before the tables.
func (g *generator) strategy(uses map[string]bool) []jen.Code {
	var lines []string
	if uses[".skip"] {
		lines = gofile.Wrap("Prefilters: " + g.describePrefilters() + ".")
	}
	if uses["m.Next"] || uses["m.Rows"] || uses["m.Links"] {
		lines = append(lines, gofile.Wrap("Engine: "+g.describeEngine()+".")...)
	}
	if lines == nil {
		return nil
	}
	return []jen.Code{jen.Line().Comment(strings.Join(lines, "\n")).Line()}
}

func (g *generator) describePrefilters() string {
	if !g.machine.Filtered {
		return "the offsets of the signatures"
	}
	var names []string
	for _, p := range g.machine.Prefilters {
		names = append(names, p.Kind.Doc)
	}
	if len(g.rankNames()) > len(names) {
		names = append(names, "the automaton alone")
	}
	return strings.Join(slices.Compact(names), ", then ")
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

func (g *generator) describeEngine() string {
	m := g.machine
	states := gofile.Plural(m.DFA.States, "state")
	engine := "fail, the failure links of " + states
	if m.DFA.Dense {
		engine = "dfa, the transition table of " + states
	} else if m.DFA.TableStates > 0 {
		engine += fmt.Sprint(" and a table for the first ", m.DFA.TableStates)
	}
	if m.Direct {
		engine += ". Candidates are compared directly, so the automaton runs only where a match may overlap " +
			"another or the end of a write"
		if m.Case.Folds {
			engine += ", and after the prefilters have fallen back"
		}
	}
	if m.Verify.Masked {
		engine += ". The automaton finds a part of each pattern, its key, and the rest is then compared"
	}
	return engine
}

// testCases returns the generated test's own copy of the patterns, with the fields that the test reads.
func (g *generator) testCases(uses map[string]bool) jen.Code {
	var cases []string
	for _, p := range g.patterns {
		fields := []string{"bytes: " + quote.Text(string(p.Bytes))}
		for _, f := range []struct {
			name, value string
			set         bool
		}{
			{"fixed", gofile.HexLiteral(string(p.Mask)), p.Mask != nil},
			{"folds", "true", p.FoldCase || g.FoldUnicode && !p.KeepCase},
			{"inHex", fmt.Sprintf("%#v", p.InHex), p.InHex != nil},
			{"wide", "true", p.Wide},
			{"fullWord", "true", p.FullWord},
			{"anchored", "true", p.Anchored},
			{"startsAt", fmt.Sprint(p.Offset), p.Anchored},
		} {
			if f.set && uses["_."+f.name] {
				fields = append(fields, f.name+": "+f.value)
			}
		}
		cases = append(cases, "{"+strings.Join(fields, ", ")+"}")
	}
	name := g.Private("testPatterns")
	value := gofile.ArrayValue("[]"+g.Private("testPattern"), cases, 1)
	return gofile.Documented(name+" are the patterns as they were given.", jen.Var().Id(name).Op("=").Id(value))
}
