package rulegen

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/yara/schedule"
)

// nameRules gives each rule a constant. One whose name is taken gets a number, and a warning.
func (w *ruleWriter) nameRules() {
	taken := map[string]bool{w.Name + "Matcher": true, w.Name + "Rule": true}
	for _, name := range w.Declared {
		taken[name] = true
	}
	for _, r := range w.plan.Rules {
		plain := w.Name + gofile.Title(r.Name)
		name := plain
		for n := 2; taken[name]; n++ {
			name = fmt.Sprint(plain, "_", n)
		}
		if name != plain && w.Warn != nil {
			const format = "%s: the constant for the rule %s is %s, since %s is taken"
			w.Warn(fmt.Sprintf(format, r.File.Place(r.At), r.Name, name, plain))
		}
		taken[name] = true
		w.ruleNames = append(w.ruleNames, name)
	}
}

// nameNamespaces calls each after its first global rule, since its own name may be a path on this machine. A namespace
// without a global rule needs no name.
func (w *ruleWriter) nameNamespaces() {
	names := map[string]string{}
	for i, r := range w.plan.Rules {
		if r.Global && r.Namespace != "" && names[r.Namespace] == "" {
			names[r.Namespace] = "of " + w.ruleNames[i]
		}
	}
	for _, r := range w.plan.Rules {
		r.Outline.Namespace = names[r.Namespace]
	}
}

// introduction returns the matcher's variable, and the constants of its rules.
func (w *ruleWriter) introduction() []jen.Code {
	defs := make([]jen.Code, len(w.ruleNames))
	for i, name := range w.ruleNames {
		defs[i] = jen.Id(name)
	}
	defs[0] = jen.Id(w.ruleNames[0]).Id(w.Name + "Rule").Op("=").Iota()
	doc := gofile.Paragraphs(
		gofile.Wrap(fmt.Sprintf("%s gives the verdicts of %s.", w.Name, gofile.Plural(len(defs), "YARA rule"))),
		gofile.Usage(w.Name, []string{"holding, err := " + w.Name + ".Match(nil, b)"}))
	return []jen.Code{
		gofile.Under(doc, jen.Var().Id(w.Name).Id(w.Name+"Matcher")),
		gofile.Documented("The rules of ["+w.Name+"].", jen.Const().Defs(defs...)),
	}
}

// ruleTable returns the table of the rules, given the statements of each condition and what the matcher uses. The entry
// of a rule has all that is known of it, and no number that depends on other rules.
func (w *ruleWriter) ruleTable(conditions []string, uses map[string]bool) []jen.Code {
	var b strings.Builder
	fmt.Fprintf(&b, "var %s = [...]%s{\n", w.Private("rules"), w.Private("ruleInfo"))
	for i, r := range w.plan.Rules {
		fmt.Fprintf(&b, "%s{\nname: %q,\n", ruleComment(r), r.Name)
		if r.Tags != nil {
			fmt.Fprintf(&b, "tags: %q,\n", strings.Join(r.Tags, " "))
		}
		if r.Meta != nil {
			b.WriteString("meta: []string{\n")
			for _, m := range r.Meta {
				fmt.Fprintf(&b, "%s, %s,\n", quote.Text(m.Key), quote.Text(m.Value))
			}
			b.WriteString("},\n")
		}
		fmt.Fprintf(&b, "outline: %s,\n", outlineWriter{w, uses}.outline(r))
		fmt.Fprintf(&b, "holds: func(s *%s) bool {\n%s\n},\n},\n", w.Private("ruleScan"), conditions[i])
	}
	return []jen.Code{gofile.Documented(w.Private("rules")+" describes each rule.", w.code(b.String()+"}"))}
}

// ruleComment returns the lines of comment that show a rule.
func ruleComment(r *schedule.Rule) string {
	var b strings.Builder
	fmt.Fprintf(&b, "// %.90s, of %.80s:\n", r.Name, quote.Comment(filepath.Base(r.File.Path)))
	show := func(source string) {
		for line := range strings.Lines(source) {
			b.WriteString(wrapComment(quote.Comment(strings.ReplaceAll(strings.TrimSpace(line), "\t", " "))))
		}
	}
	for _, s := range r.Strings {
		show(s.Name + " = " + s.Source)
	}
	show("condition: " + strings.TrimSpace(r.ConditionText))
	return b.String()
}

// declareRuleSet declares a variable for a set of rules that some rule is the first to use, and returns its name.
func (w *ruleWriter) declareRuleSet(user string, members []string) string {
	name := w.Private("ruleSet_" + user)
	for n := 2; w.uses[name]; n++ {
		name = fmt.Sprint(w.Private("ruleSet_"+user), "_", n)
	}
	w.uses[name] = true
	decl := jen.Var().Id(name).Op("=").Id(gofile.ArrayValue("[]int", members, 1))
	w.setDecls = append(w.setDecls, gofile.Documented(name+" has the rules of a set with a wildcard.", decl))
	return name
}

func (w *ruleWriter) variable(i int) string { return w.Private("ruleVar_" + w.plan.Variables[i].Name) }

// variables declares those that the conditions use.
func (w *ruleWriter) variables() (decls []jen.Code) {
	for i, v := range w.plan.Variables {
		if name := w.variable(i); w.uses[name] {
			decl := fmt.Sprintf("var %s %s = %s", name, goTypes[v.Type], literalOf(v.Type, w.defined[i]).text)
			decls = append(decls, gofile.Documented(name+" is the variable "+v.Name+".", w.code(decl)))
		}
	}
	return decls
}
