package stategen

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/regex"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
)

// searchLoop returns the loop that makes one attempt after another, given the statements of an attempt.
func (f *function) searchLoop(attempt []jen.Code) (code []jen.Code) {
	g := f.Graph
	if entry := g.Blocks[0]; g.Slots == 0 && g.Skip.IsPrefix() && entry.Known == len(entry.Run) &&
		entry.Cases[len(entry.Cases)-1].Exit == flow.Return && (entry.Run != nil || len(entry.Cases) == 1) {
		// The expression comes down to a text.
		return []jen.Code{jen.Return(f.library("Contains").Call(f.input(), f.literal(g.Skip.Text)))}
	}
	body := f.skip()
	if !g.Skip.IsPrefix() {
		body = append(body, f.passOverOthers()...)
	}
	repeats := slices.ContainsFunc(g.Blocks, func(b *flow.Block) bool {
		return slices.ContainsFunc(b.Cases, func(c flow.Case) bool {
			isKnown := b.Run != nil && b.Known == len(b.Run)
			return !isKnown && (c.Exit == flow.Restart || c.Exit == flow.Retry)
		})
	})
	if g.Approach == flow.Restarting && (repeats || identifiers(attempt)["start"]) {
		body = append(body, jen.Id("start").Op("=").Id("i"))
	}
	if body == nil {
		attempt = attempt[1:]
	}
	body = append(body, attempt...)
	if g.Skip != nil && !g.Skip.IsPrefix() {
		code = append(code, jen.Id("hit").Op(":=").Lit(-1))
	}
	if !repeats {
		return append(code, body...)
	}

	var goesOn test
	if g.First.Has(flow.Edge) {
		goesOn = compare(jen.Id("i"), ">", f.length()).not()
	}
	if g.Approach == flow.Restarting && g.Saves {
		goesOn = and(newTest(jen.Op("!").Id("ok"), jen.Id("ok")), goesOn)
	}
	condition := jen.Empty()
	if goesOn.operands != nil {
		condition = jen.Add(goesOn.code())
	}
	if g.Approach == flow.Restarting {
		code = append(code, jen.For(jen.Empty(), condition, f.passOver("start")).Block(body...))
	} else {
		code = append(code, jen.For(condition).Block(body...))
	}
	if goesOn.operands != nil {
		code = append(code, f.failure(g.Saves))
	}
	return code
}

// passOver returns the statement that moves on from an attempt at some offset. One byte is enough, unless a match could
// seem to start within a character.
func (f *function) passOver(offset string) jen.Code {
	if f.Graph.First.Has(utf8.RuneError) {
		return jen.Id("i").Op("=").Add(f.after()).Call(f.input(), jen.Id(offset))
	} else if offset == "i" {
		return jen.Id("i").Op("++")
	}
	return jen.Id("i").Op("=").Id(offset).Op("+").Lit(1)
}

// after returns the helper that passes over one character.
func (w *Writer) after() *jen.Statement {
	return w.helper("after", func() (string, string, jen.Code) {
		doc := "returns the offset after the character at offset i. At the end, that is i + 1."
		return "After", doc, jen.Params(w.inputParam(), jen.Id("i").Int()).Int().Block(
			jen.If(jen.List(jen.Id("_"), jen.Id("size")).Op(":=").Add(w.decode("i")), jen.Id("size").Op(">").Lit(1)).
				Block(jen.Return(jen.Id("i").Op("+").Id("size"))),
			jen.Return(jen.Id("i").Op("+").Lit(1)))
	})
}

// passOverOthers returns the statements that move on to a byte with which a match can start.
func (f *function) passOverOthers() (code []jen.Code) {
	first := f.Graph.FirstBytes()
	if others := flow.Range(0, 0xFF).Without(first); first.Count() == 1 {
		code = append(code, jen.Id("i").Op("=").Add(f.upTo()).Call(f.input(), jen.Id("i"), byteLiteral(first[0])))
	} else if first == nil {
		code = append(code, jen.Id("i").Op("=").Add(f.length()))
	} else if others != nil {
		isOther := and(f.hasChar(false), f.byteTest(f.at("i"), others, first))
		code = append(code, jen.For(isOther.code()).Block(jen.Id("i").Op("++")))
	}
	if !f.Graph.First.Has(flow.Edge) {
		code = append(code, jen.If(f.hasChar(false).not().code()).Block(f.failure(false)))
	}
	return code
}

// skip returns the statements that pass over the input where the prefilter rules a match out.
func (f *function) skip() []jen.Code {
	s := f.Graph.Skip
	if s == nil {
		return nil
	}
	if s.IsPrefix() {
		return []jen.Code{
			jen.Id("skipped").Op(":=").Add(f.index(s, "i")),
			jen.If(jen.Id("skipped").Op("<").Lit(0)).Block(f.failure(false)),
			jen.Id("i").Op("+=").Id("skipped"),
		}
	}
	return []jen.Code{jen.If(jen.Id("i").Op(">").Id("hit")).Block(
		jen.List(jen.Id("i"), jen.Id("hit")).Op("=").Add(f.nextHit(s)).Call(f.input(), jen.Id("i")),
		jen.If(jen.Id("hit").Op("<").Lit(0)).Block(f.failure(false)))}
}

// index returns the call that finds the first hit in the input from an offset on.
func (w *Writer) index(s *flow.Skip, offset string) jen.Code {
	switch {
	case s.Literals != nil:
		return jen.Add(w.IndexLiteral).Call(w.from(offset))
	case s.Run > 0:
		return w.indexRun(s.RunBytes, s.Run).Call(w.from(offset))
	case s.Rare > 0:
		return w.indexByRareByte().Call(w.from(offset), jen.Id(quote.Text(s.Text)), jen.Lit(s.Rare))
	case len(s.Text) == 1:
		return w.library("IndexByte").Call(w.from(offset), byteLiteral(rune(s.Text[0])))
	}
	return w.library("Index").Call(w.from(offset), w.literal(s.Text))
}

// literal spells a text in the type of the input.
func (w *Writer) literal(text string) jen.Code {
	if w.Strings {
		return jen.Id(quote.Text(text))
	}
	return jen.Index().Byte().Call(jen.Id(quote.Text(text)))
}

// nextHit returns the helper that finds the next hit of a skip, and steps back over its lead.
func (w *Writer) nextHit(s *flow.Skip) *jen.Statement {
	return w.helper(fmt.Sprintf("%#v", *s), func() (string, string, jen.Code) {
		what := quote.Text(s.Text)
		if s.Literals != nil {
			what = "one of some literals"
		} else if s.Run > 0 {
			what = fmt.Sprint("a run of ", s.Run, " bytes from ", spellBytes(s.RunBytes))
		}
		doc := "finds " + what + ", which every match has, from offset i on. It returns the earliest offset where " +
			"such a match can start, and the offset of the hit or else -1."
		start, hit := jen.Id("start"), jen.Id("hit")
		body := []jen.Code{
			jen.Id("skipped").Op(":=").Add(w.index(s, "i")),
			jen.If(jen.Id("skipped").Op("<").Lit(0)).Block(jen.Return(jen.Id("i"), jen.Lit(-1))),
			jen.Add(hit).Op("=").Id("i").Op("+").Id("skipped"),
		}
		if s.Lead == 0 {
			start = hit
		} else {
			body = append(body, jen.Add(start).Op("=").Add(hit))
			inLead := and(compare(start, ">", jen.Id("i")))
			if s.Lead < regex.Unbounded {
				inLead = and(inLead, compare(start, ">", jen.Add(hit).Op("-").Lit(s.Lead)))
			}
			inLead = and(inLead, w.byteTest(w.at("start-1"), s.LeadBytes, flow.Range(0, 0xFF).Without(s.LeadBytes)))
			body = append(body, jen.For(inLead.code()).Block(jen.Add(start).Op("--")))
		}
		if s.Run > 0 {
			doc = strings.Replace(doc, "offset of the hit", "last offset of the run", 1)
			hit = jen.Add(hit).Op("+").Lit(s.Run - 1)
		}
		return w.numbered("Skip"), doc, jen.Params(w.inputParam(), jen.Id("i").Int()).
			Params(jen.List(jen.Id("start"), jen.Id("hit")).Int()).Block(append(body, jen.Return(start, hit))...)
	})
}

// indexByRareByte returns the helper that finds a text by one of its bytes.
func (w *Writer) indexByRareByte() *jen.Statement {
	return w.helper("rare", func() (string, string, jen.Code) {
		doc := "returns the offset of the first occurrence of a text, or -1. It leaps from one text[rare] to the next."
		candidate := w.input().Index(jen.Id("i"), jen.Id("i+len(text)"))
		if !w.Strings {
			candidate = jen.String().Call(candidate)
		}
		fits := jen.Id("i+len(text)").Op("<=").Add(w.length())
		return "IndexText", doc, jen.Params(w.inputParam(), jen.Id("text").String(), jen.Id("rare").Int()).Int().Block(
			jen.For(jen.Id("i").Op(":=").Lit(0), fits, jen.Id("i").Op("++")).Block(
				jen.Id("i").Op("=").Add(w.upTo()).Call(w.input(), jen.Id("i+rare"),
					jen.Id("text[rare]")).Op("-").Id("rare"),
				jen.If(jen.Add(fits).Op("&&").Add(candidate).Op("==").Id("text")).Block(jen.Return(jen.Id("i")))),
			jen.Return(jen.Lit(-1)))
	})
}

// indexRun returns the helper that finds a run of some length.
func (w *Writer) indexRun(set flow.Chars, length int) *jen.Statement {
	return w.helper(fmt.Sprint("run", length, []rune(set)), func() (string, string, jen.Code) {
		doc := fmt.Sprint("returns the offset of the first run of ", length, " bytes from ", spellBytes(set),
			", or -1. It tests each run from its end, so that most bytes are never read.")
		isMember := func(offset string) test { return w.byteTest(w.at(offset), set, flow.Range(0, 0xFF).Without(set)) }
		inRun := and(compare(jen.Id("before"), ">", jen.Id("last-length")), isMember("before"))
		return w.numbered("IndexRun"), doc, jen.Params(w.inputParam()).Int().Block(
			jen.Const().Id("length").Op("=").Lit(length),
			jen.For(jen.Id("last").Op(":=").Id("length-1"), jen.Id("last").Op("<").Add(w.length()),
				jen.Id("last += length")).Block(
				jen.If(isMember("last").not().code()).Block(jen.Continue()),
				jen.Id("before").Op(":=").Id("last-1"),
				jen.For(inRun.code()).Block(jen.Id("before").Op("--")),
				jen.If(jen.Id("before").Op("==").Id("last-length")).Block(jen.Return(jen.Id("before+1"))),
				jen.Id("last").Op("=").Id("before")),
			jen.Return(jen.Lit(-1)))
	})
}
