package rulegen

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/yara/eval"
)

// samples returns the inputs of the generated test, each with the rules that the evaluator says hold on it.
func (w *ruleWriter) samples() jen.Code {
	engine := eval.New(w.plan)
	var all []string
	for _, input := range w.sampleInputs() {
		var holding []string
		isDecided := true
		engine.Run(context.Background(), []byte(input), w.defined, func(o eval.Outcome) {
			holding = append(holding, w.ruleNames[o.Rule.Number])
			isDecided = isDecided && o.Needs == ""
		})
		if isDecided {
			sample := fmt.Sprintf("{%s, []%sRule{%s}}", quote.ASCII(input), w.Name, strings.Join(holding, ", "))
			all = append(all, sample)
		}
	}
	name := w.Private("ruleSamples")
	table := gofile.ArrayValue("[]struct {\ncontent string\nholding []"+w.Name+"Rule\n}", all, 1)
	doc := name + " are some inputs, with the rules that hold on each."
	return gofile.Documented(doc, w.code("var "+name+" = "+table))
}

// sampleInputs returns the strings of some of the rules: for each of those, the first alone and then all together.
func (w *ruleWriter) sampleInputs() []string {
	const maxRules, maxLength = 50, 2000
	inputs := []string{""}
	for n := 0; n < len(w.plan.Rules); n += 1 + len(w.plan.Rules)/maxRules {
		var texts []string
		for _, forms := range w.plan.Rules[n].Outline.Strings {
			if forms[0].Text != "" {
				texts = append(texts, forms[0].Text)
			}
		}
		if all := strings.Join(texts, " "); texts != nil && len(all) <= maxLength {
			inputs = append(inputs, texts[0], all)
		}
	}
	return slices.Compact(inputs)
}
