package rulegen

import (
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/yara/eval"
	"github.com/kmpgen/kmpgen/internal/yara/runtime"
	"github.com/kmpgen/kmpgen/internal/yara/syntax"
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
		if taken[name] = true; name != plain && w.Warn != nil {
			w.Warn(fmt.Sprintf("%v: the constant for the rule %s is %s, since %s is taken", r.At, r.Name, name, plain))
		}
		w.ruleNames = append(w.ruleNames, name)
	}
}

// introduceRules returns the matcher's variable, and the constants of its rules.
func (w *ruleWriter) introduceRules() []jen.Code {
	defs := make([]jen.Code, len(w.ruleNames))
	for i, name := range w.ruleNames {
		defs[i] = jen.Id(name)
	}
	defs[0] = jen.Id(w.ruleNames[0]).Id(w.Name + "Rule").Op("=").Iota()
	return []jen.Code{
		gofile.Documented(fmt.Sprintf("%s gives the verdicts of %s.", w.Name, gofile.Plural(len(defs), "YARA rule")), jen.Var().Id(w.Name).Id(w.Name+"Matcher")),
		gofile.Documented("The rules of ["+w.Name+"].", jen.Const().Defs(defs...)),
	}
}

// conditions returns the table of the rules, which has the function of each under its source.
func (w *ruleWriter) conditions() []jen.Code {
	var b strings.Builder
	fmt.Fprintf(&b, "var %s = [...]%s{\n", w.Private("rules"), w.Private("ruleInfo"))
	for n, r := range w.plan.Rules {
		fmt.Fprintf(&b, "// %s, of %s:\n", r.Name, quote.Comment(filepath.Base(r.File.Path)))
		for line := range strings.Lines(r.Condition.Text) {
			if words := strings.Fields(line); len(words) > 0 {
				fmt.Fprintf(&b, "//\t%s\n", quote.Comment(strings.Join(words, " ")))
			}
		}
		meta := "nil"
		if r.Metadata != nil {
			var texts []string
			for _, m := range r.Metadata {
				texts = append(texts, quote.Text(m.Key), quote.Text(m.Value))
			}
			meta = "[]string{" + strings.Join(texts, ", ") + "}"
		}
		fmt.Fprintf(&b, "{%q, %q, %s, func(s *%s) bool {\n%s\n}},\n", r.Name, strings.Join(r.Tags, " "), meta, w.Private("ruleScan"), w.body(n))
	}
	w.uses["_.holds"] = true
	decls := []jen.Code{gofile.Documented(w.Private("rules")+" has each rule's name, tags, metadata and condition.", w.code(b.String()+"}"))}
	for i, v := range w.plan.Variables {
		if name := w.variable(i); w.uses[name] {
			value := literalOf(&syntax.Node{Type: v.Type, Int: w.values[i].Int, Float: w.values[i].Float, Text: w.values[i].Text})
			decls = append(decls, gofile.Documented(name+" is the variable "+v.Name+".", jen.Var().Id(name).Id(goTypes[v.Type]).Op("=").Id(value)))
		}
	}
	return decls
}

func (w *ruleWriter) variable(i int) string { return w.Private("ruleVar_" + w.plan.Variables[i].Name) }

// regexp returns the expression for one that is compiled at its first use.
func (w *ruleWriter) regexp(source string) string {
	if !slices.Contains(w.regexps, source) {
		w.regexps = append(w.regexps, source)
	}
	return fmt.Sprintf("&%s[%d]", w.Private("ruleRegexps"), slices.Index(w.regexps, source))
}

// tables returns the plan's, with the fields that are used.
func (w *ruleWriter) tables(uses map[string]bool) []jen.Code {
	table := func(name, doc, value string) jen.Code {
		return gofile.Documented(w.Private(name)+" "+doc, jen.Var().Id(w.Private(name)).Op("=").Id(value))
	}
	decls := []jen.Code{table("ruleStrings", "says how each string is found, and when each rule is run.", w.Private("ruleTable")+w.spell(reflect.ValueOf(w.plan.Table), uses))}
	if w.regexps != nil && uses["ruleRegexp"] {
		var all []string
		for _, source := range w.regexps {
			all = append(all, "{Source: "+quote.Text(source)+"}")
		}
		decls = append(decls, table("ruleRegexps", "are the regular expressions, in Go's syntax.", gofile.ArrayValue("[...]"+w.Private("ruleRegexp"), all, 1)))
	}
	return decls
}

// spell returns a value of package runtime as a literal, less its type if it is a struct.
func (w *ruleWriter) spell(v reflect.Value, uses map[string]bool) string {
	var elements []string
	switch v.Kind() {
	case reflect.Struct:
		if form, ok := v.Interface().(runtime.Form); ok {
			v = reflect.ValueOf(inHex(form))
		}
		for i, f := range reflect.VisibleFields(v.Type()) {
			if uses["_."+f.Name] && !v.Field(i).IsZero() {
				elements = append(elements, f.Name+": "+w.spell(v.Field(i), uses))
			}
		}
		if v.Type() == reflect.TypeFor[runtime.Table]() {
			return gofile.ArrayValue("", elements, 1)
		}
		return "{" + strings.Join(elements, ", ") + "}"
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			elements = append(elements, w.spell(v.Index(i), uses))
		}
		if element := v.Type().Elem(); element == reflect.TypeFor[runtime.String]() {
			for n := range elements {
				elements[n] = fmt.Sprint(n, ": ", elements[n])
			}
			return gofile.ArrayValue("[]"+w.Private("ruleString"), elements, 1)
		} else if element.Kind() == reflect.Struct {
			return "[]" + w.Private("rule"+element.Name()) + "{" + strings.Join(elements, ", ") + "}"
		}
		return gofile.ArrayValue(v.Type().String(), elements, 8)
	case reflect.Pointer:
		return w.regexp(v.Interface().(*runtime.Regexp).Source)
	case reflect.String:
		return quote.ASCII(v.String())
	case reflect.Uint64:
		return fmt.Sprintf("%#x", v.Uint())
	}
	return fmt.Sprint(v)
}

// inHex returns a form with Hex in place of Text and Mask, if that can say the same and is shorter.
func inHex(f runtime.Form) runtime.Form {
	const minSaving = 16
	pairs := make([]string, len(f.Text))
	for i := range pairs {
		bits := byte(0xFF)
		if f.Mask != "" {
			bits = f.Mask[i]
		}
		pair, exact := quote.HexByte(f.Text[i], bits)
		if !exact {
			return f
		}
		pairs[i] = pair
	}
	if hex := strings.Join(pairs, " "); len(hex)+minSaving <= len(quote.ASCII(f.Text+f.Mask)) {
		f.Text, f.Mask, f.Hex = "", "", hex
	}
	return f
}

// samples returns the inputs of the generated test, each with the rules that the evaluator says
// hold on it. They are made of the strings of some of the rules, all together and the first alone.
func (w *ruleWriter) samples() jen.Code {
	const maxRules, maxLength = 50, 2000
	inputs, engine := []string{""}, eval.New(w.plan)
	for n := 0; n < len(w.plan.Rules); n += 1 + len(w.plan.Rules)/maxRules {
		var texts []string
		for _, s := range w.plan.Rules[n].Strings {
			if s.From < s.To {
				texts = append(texts, string(w.plan.Set.Patterns[s.From].Bytes))
			}
		}
		if all := strings.Join(texts, " "); texts != nil && len(all) <= maxLength {
			inputs = append(inputs, texts[0], all)
		}
	}
	var all []string
	for _, input := range slices.Compact(inputs) {
		var holding []string
		decided := true
		engine.Run([]byte(input), w.values, func(o eval.Outcome) {
			holding, decided = append(holding, w.ruleNames[o.Rule]), decided && o.Needs == ""
		})
		if decided {
			all = append(all, fmt.Sprintf("{%s, []%sRule{%s}}", quote.ASCII(input), w.Name, strings.Join(holding, ", ")))
		}
	}
	name := w.Private("ruleSamples")
	return gofile.Documented(name+" are some inputs, with the rules that hold on each.",
		jen.Var().Id(name).Op("=").Id(gofile.ArrayValue("[]struct {\ncontent string\nholding []"+w.Name+"Rule\n}", all, 1)))
}
