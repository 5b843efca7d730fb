package lexgen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/gen/internal/stategen"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
	"github.com/kmpgen/kmpgen/internal/regex/lexer"
)

// scan declares the function that finds the next token. A token that is skipped takes another round of its loop.
func (g *generator) scan(w *stategen.Writer) jen.Code {
	token := func(kind, end jen.Code) jen.Code {
		return jen.Return(jen.Id(g.Name+"Token").Values(kind, jen.Id("start"), end), jen.True())
	}
	mayFail, savesSkipped := false, false
	blocks := w.Blocks(g.Graph, stategen.Ending{
		Save: func(m *flow.Match) jen.Code {
			kind := g.kind(m)
			if kind == nil {
				kind, savesSkipped = jen.Id("skipped"), true
			}
			return jen.List(jen.Id("kind"), jen.Id("end")).Op("=").List(kind, jen.Id("i"))
		},
		Exit: func(c flow.Case) []jen.Code {
			if c.Exit != flow.Return {
				mayFail = true
				return []jen.Code{jen.Goto().Id("fallBack")}
			} else if kind := g.kind(c.Match); kind != nil {
				return []jen.Code{token(kind, jen.Id("i"))}
			}
			return []jen.Code{jen.Continue()}
		},
	})
	var body []jen.Code
	if savesSkipped {
		body = append(body, jen.Const().Id("skipped").Op("=").Lit(-1))
	}
	if mayFail {
		blocks = append(blocks, jen.Line(),
			jen.Id("fallBack").Op(":").Comment("// No token goes on with this character."))
	}
	if mayFail && g.Graph.Saves {
		body = append(body, jen.Var().Id("kind").Id(g.Name+"Kind"))
		hasSaved := jen.Id("end").Op(">").Id("start")
		if savesSkipped {
			blocks = append(blocks, jen.If(jen.Add(hasSaved).Op("&&").Id("kind").Op("==").Id("skipped")).
				Block(jen.Id("i").Op("=").Id("end"), jen.Continue()))
		}
		blocks = append(blocks, jen.If(hasSaved).Block(token(jen.Id("kind"), jen.Id("end"))))
	}
	if mayFail {
		blocks = append(blocks,
			jen.List(jen.Id("_"), jen.Id("size")).Op("=").
				Qual("unicode/utf8", "DecodeRuneInString").Call(jen.Id("s[start:]")),
			token(jen.Id(g.Name+"Invalid"), jen.Id("start + size")))
	}
	body = append(body, stategen.Variables(blocks, "start", "end")...)
	if mayFail || len(g.names) > 1 {
		blocks = slices.Insert(blocks, 0, jen.Code(jen.Id("start").Op("=").Id("i")))
	}
	body = append(body,
		jen.For(jen.Lit(0).Op("<=").Id("i").Op("&&").Id("i").Op("<").Len(jen.Id("s"))).Block(blocks...),
		jen.Return(jen.Id(g.Name+"Token").Values(), jen.False()))
	name := g.Private("Scan")
	return gofile.Documented(name+" returns the first token from offset i on that is not skipped, or false at the end.",
		jen.Func().Id(name).Params(jen.Id("s").String(), jen.Id("i").Int()).Params(jen.Id(g.Name+"Token"), jen.Bool()).
			Block(body...))
}

// kind spells the kind of a token, or returns nil if the token is skipped.
func (g *generator) kind(m *flow.Match) jen.Code {
	name := g.lines[m.Pattern].Name
	if name == lexer.Skipped {
		return nil
	} else if g.IsHost[m.Pattern] {
		return jen.Id(g.Private("KindOf")).Call(jen.Id("s[start:i]"), jen.Id(g.kindOf[name]))
	}
	return jen.Id(g.kindOf[name])
}

// keywordLookup declares the function that tells keywords from other words, if there are any.
func (g *generator) keywordLookup() []jen.Code {
	if g.Keywords == nil {
		return nil
	}
	var body []jen.Code
	if clauses, _ := g.keywordClauses(false); clauses != nil {
		body = append(body, jen.Switch(jen.Id("word")).Block(clauses...))
	}
	if clauses, longest := g.keywordClauses(true); clauses != nil {
		lowered := jen.String().Call(jen.Id(g.Private("Lower")).Call(jen.Id("room[:]"), jen.Id("word")))
		body = append(body, jen.Var().Id("room").Index(jen.Lit(longest)).Byte(), jen.Switch(lowered).Block(clauses...))
	}
	name, kind := g.Private("KindOf"), g.Name+"Kind"
	return []jen.Code{gofile.Documented(name+" returns the kind of a word that is a keyword, and otherwise the "+
		"kind given.",
		jen.Func().Id(name).Params(jen.Id("word").String(), jen.Id("otherwise").Id(kind)).Id(kind).
			Block(append(body, jen.Return(jen.Id("otherwise")))...))}
}

// keywordClauses returns a clause for each line, with those of its keywords that fold or that do not, and the length of
// the longest.
func (g *generator) keywordClauses(folds bool) (clauses []jen.Code, longest int) {
	const perLine = 8
	for n, line := range g.lines {
		var words []jen.Code
		for _, k := range g.Keywords {
			if k.Line != n || k.Folds != folds {
				continue
			}
			word := jen.Null()
			if len(words) > 0 && len(words)%perLine == 0 {
				word.Line()
			}
			words = append(words, word.Id(quote.Text(k.Text)))
			longest = max(longest, len(k.Text))
		}
		if words != nil {
			clauses = append(clauses, jen.Case(words...).Block(jen.Return(jen.Id(g.kindOf[line.Name]))))
		}
	}
	return clauses, longest
}
