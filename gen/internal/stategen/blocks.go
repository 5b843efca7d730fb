package stategen

import (
	"fmt"
	"go/scanner"
	"go/token"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/internal/regex/flow"
)

// A function writes the body of one function.
type function struct {
	*Writer
	Function
	depth int // The statements at hand stand within this many cases.
}

// identifiers returns the names that occur in some statements.
func identifiers(code []jen.Code) map[string]bool {
	text := []byte(jen.Block(code...).GoString())
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, 0)
	names := map[string]bool{}
	for _, kind, name := s.Scan(); kind != token.EOF; _, kind, name = s.Scan() {
		names[name] = names[name] || kind == token.IDENT
	}
	return names
}

// body returns the statements of the function. Go lets no jump pass a declaration, so the variables come first.
func (f *function) body() (body []jen.Code) {
	var blocks []jen.Code
	for _, b := range f.Graph.Blocks {
		if !b.IsNested {
			blocks = append(blocks, f.block(b)...)
		}
	}
	if f.Graph.Searches() {
		blocks = f.searchLoop(blocks)
	}
	used := identifiers(blocks)
	if used["i"] && !TakesOffset(f.Graph) {
		body = append(body, jen.Id("i").Op(":=").Lit(0))
	}
	if used["start"] && f.Graph.Form == flow.AtOffset {
		delete(used, "start")
		body = append(body, jen.Id("start").Op(":=").Id("i"))
	}
	var offsets []jen.Code
	for _, name := range slices.Concat([]string{"start"}, f.Graph.Registers(), []string{"size"}) {
		if used[name] {
			delete(used, name)
			offsets = append(offsets, jen.Id(name))
		}
	}
	if offsets != nil {
		body = append(body, jen.Var().List(offsets...).Int())
	}
	if used["r"] {
		body = append(body, jen.Var().Id("r").Rune())
	}
	if body == nil && !f.Graph.Searches() {
		return blocks[1:] // The function does not start with a blank line.
	}
	return append(body, blocks...)
}

// block returns the statements of a block, and of those that are nested in it.
func (f *function) block(b *flow.Block) (code []jen.Code) {
	const maxShown = 24
	if f.depth == 0 {
		code = append(code, jen.Line())
	}
	text := []rune(b.Text)
	if len(text) > maxShown {
		text = append([]rune{'…'}, text[len(text)-maxShown:]...)
	}
	comment := fmt.Sprintf("// State %d: %s", b.Number, strconv.Quote(string(text)))
	if b.HasLabel {
		code = append(code, jen.Id(label(b)).Op(":").Comment(comment))
	} else {
		code = append(code, jen.Comment(comment))
	}
	if b.Loop != nil {
		code = append(code, f.loop(b))
	}
	if b.Run != nil {
		return append(code, f.run(b)...)
	}
	return append(code, f.cases(b)...)
}

func label(b *flow.Block) string { return fmt.Sprint("state", b.Number) }

// hasChar returns the test that the input has a character at the offset, or before it.
func (f *function) hasChar(looksBehind bool) test {
	if looksBehind {
		return newTest(jen.Id("i").Op(">").Lit(0), jen.Id("i").Op("==").Lit(0))
	}
	return newTest(jen.Id("i").Op("<").Add(f.length()), jen.Id("i").Op("==").Add(f.length()))
}

// loop returns the statement that reads the characters of a block's loop.
func (f *function) loop(b *flow.Block) jen.Code {
	others := flow.ASCII.Or(flow.NonASCII).Without(b.Loop)
	isBytewise := flow.ASCII.Covers(b.Loop) || flow.ASCII.Covers(others) && b.MaxLoop == 0
	hasChar, step := f.hasChar(false), jen.Id("i").Op("++")
	switch {
	case isBytewise && others == nil:
		return jen.Id("i").Op("=").Add(f.length())
	case isBytewise && others.Count() == 1:
		return jen.Id("i").Op("=").Add(f.upTo()).Call(f.input(), jen.Id("i"), byteLiteral(others[0]))
	case isBytewise:
		hasChar = and(hasChar, f.charTest(f.at("i"), b.Loop, others))
	default:
		step = f.decodingStep(b.Loop, others)
	}
	if b.MaxLoop == 1 && isBytewise {
		return jen.If(hasChar.code()).Block(step)
	} else if b.MaxLoop > 0 {
		hasChar = and(compare(jen.Id("n"), "<", jen.Lit(b.MaxLoop)), hasChar)
		return jen.For(jen.Id("n").Op(":=").Lit(0), hasChar.code(), jen.Id("n").Op("++")).Block(step)
	}
	return jen.For(hasChar.code()).Block(step)
}

// decodingStep returns the body of a loop over some characters, which have to be decoded unless they are ASCII.
func (f *function) decodingStep(chars, others flow.Chars) *jen.Statement {
	step := jen.Null()
	if narrow := chars.And(flow.ASCII); narrow != nil {
		isNarrow := f.byteTest(f.at("i"), narrow, flow.Range(0, 0xFF).Without(narrow))
		step.If(isNarrow.code()).Block(jen.Id("i").Op("++")).Else()
	}
	r, isWide := jen.Id("_"), f.isIn(f.at("i"), flow.HighBytes)
	if splitsNonASCII(chars, others) {
		r, isWide = jen.Id("r"), f.isAmong(chars.And(flow.NonASCII))
	}
	return step.If(jen.List(r, jen.Id("size")).Op("=").Add(f.decode("i")), isWide.code()).
		Block(jen.Id("i").Op("+=").Id("size")).Else().Block(jen.Break())
}

// upTo returns the helper that skips to a byte.
func (w *Writer) upTo() *jen.Statement {
	return w.helper("upTo", func() (string, string, jen.Code) {
		doc := "returns the offset of the first byte c from offset i on, or else that of the end."
		found := jen.Id("n").Op(":=").Add(w.library("IndexByte")).Call(w.from("i"), jen.Id("c"))
		return "UpTo", doc, jen.Params(w.inputParam(), jen.Id("i").Int(), jen.Id("c").Byte()).Int().Block(
			jen.If(found, jen.Id("n").Op(">=").Lit(0)).Block(jen.Return(jen.Id("i").Op("+").Id("n"))),
			jen.Return(w.length()))
	})
}

// run returns the statements that test for the run of a block, and read it.
func (f *function) run(b *flow.Block) (code []jen.Code) {
	isThere, length := f.runTest(b)
	if f.isVerdict(b.Cases[0]) && f.isVerdict(b.Cases[1]) {
		return []jen.Code{jen.Return(isThere.code())}
	}
	if isThere.operands != nil {
		code = append(code, jen.If(isThere.not().code()).Block(f.action(b, b.Cases[0], nil, false)...))
	}
	advance := jen.Id("i").Op("+=").Lit(length)
	return append(code, f.action(b, b.Cases[1], []jen.Code{advance}, true)...)
}

// cases returns the statements that choose among the cases of a block.
func (f *function) cases(b *flow.Block) (code []jen.Code) {
	const minSwitched, maxPerCase = 3, 4
	var left flow.Chars // These characters have not been tested for yet.
	for _, c := range b.Cases {
		left = left.Or(c.Chars)
	}
	tested, last := b.Cases[:len(b.Cases)-1], b.Cases[len(b.Cases)-1]
	isSwitched := func(c flow.Case) bool { return c.Chars.Count() <= maxPerCase && flow.ASCII.Covers(c.Chars) }
	if others := slices.DeleteFunc(slices.Clone(tested), isSwitched); len(tested)-len(others) >= minSwitched {
		var clauses []jen.Code
		for _, c := range tested {
			if isSwitched(c) {
				clauses = append(clauses, jen.Case(byteList(c.Chars)...).Block(f.reading(b, c, false, false)...))
				left = left.Without(c.Chars)
			}
		}
		choice := jen.Switch(f.input().Index(jen.Id("i"))).Block(clauses...)
		if left.Has(flow.Edge) {
			choice = jen.If(f.hasChar(false).code()).Block(choice)
		}
		code, tested = append(code, choice), others
	}
	isDecoded := false
	for n, c := range tested {
		left = left.Without(c.Chars)
		if !isDecoded && !b.LooksBehind && splitsNonASCII(c.Chars, left) {
			size := jen.Id("_")
			if slices.ContainsFunc(b.Cases, needsSize) {
				size = jen.Id("size")
			}
			code, isDecoded = append(code, jen.List(jen.Id("r"), size).Op("=").Add(f.decode("i"))), true
		}
		isTaken := f.caseTest(b, c.Chars, left)
		if n == len(tested)-1 && f.isVerdict(c) && f.isVerdict(last) {
			if c.Exit == flow.Fail {
				isTaken = isTaken.not()
			}
			return append(code, jen.Return(isTaken.code()))
		}
		code = append(code, jen.If(isTaken.code()).Block(f.reading(b, c, isDecoded, false)...))
	}
	return append(code, f.reading(b, last, isDecoded, true)...)
}

// isVerdict reports whether a case only returns true or false.
func (f *function) isVerdict(c flow.Case) bool {
	return f.Graph.Slots == 0 && (c.Exit == flow.Return || c.Exit == flow.Fail)
}

// byteList spells each byte of a set.
func byteList(set flow.Chars) (list []jen.Code) {
	for c := range rune(0x100) {
		if set.Has(c) {
			list = append(list, byteLiteral(c))
		}
	}
	return list
}

// caseTest returns the test that tells some characters from others, either of which may have the edge of the input.
func (f *function) caseTest(b *flow.Block, wanted, avoided flow.Chars) test {
	c := f.input().Index(jen.Id("i"))
	if b.LooksBehind {
		c = f.at("i-1")
	}
	isWanted := f.charTest(c, wanted.Without(flow.OnlyEdge), avoided.Without(flow.OnlyEdge))
	if wanted.Has(flow.Edge) {
		return or(f.hasChar(b.LooksBehind).not(), isWanted)
	} else if avoided.Has(flow.Edge) {
		return and(f.hasChar(b.LooksBehind), isWanted)
	}
	return isWanted
}

// needsSize reports whether a case may read a character of several bytes. It need not, if the next block is a loop that
// takes the rest of those bytes.
func needsSize(c flow.Case) bool {
	return c.Next != nil && c.Chars.And(flow.NonASCII) != nil &&
		(c.Next.MaxLoop > 0 || !c.Next.Loop.Covers(flow.NonASCII))
}

// reading returns the statements of a case that reads one character, unless it ends the attempt or looks behind.
func (f *function) reading(b *flow.Block, c flow.Case, isDecoded, isLast bool) []jen.Code {
	var advance []jen.Code
	if !b.LooksBehind && needsSize(c) {
		if !isDecoded {
			advance = append(advance, jen.List(jen.Id("_"), jen.Id("size")).Op("=").Add(f.decode("i")))
		}
		advance = append(advance, jen.Id("i").Op("+=").Id("size"))
	} else if !b.LooksBehind && c.Next != nil {
		advance = append(advance, jen.Id("i").Op("++"))
	}
	return f.action(b, c, advance, isLast)
}

// action returns the statements of a case, given those that read its characters.
func (f *function) action(b *flow.Block, c flow.Case, advance []jen.Code, isLast bool) (code []jen.Code) {
	if c.Next == nil {
		return f.exit(c)
	}
	if c.Match != nil {
		code = append(code, jen.List(jen.Id("match"), jen.Id("ok")).Op("=").List(f.match(c.Match), jen.True()))
	}
	var targets, sources []jen.Code
	for _, a := range c.Assignments {
		targets = append(targets, jen.Id(f.Graph.Name(a.To)))
		sources = append(sources, jen.Id(f.Graph.Name(a.From)))
	}
	if targets != nil {
		code = append(code, jen.List(targets...).Op("=").List(sources...))
	}
	code = append(code, advance...)
	if c.Next.IsNested {
		if !isLast {
			f.depth++
			defer func() { f.depth-- }()
		}
		return append(code, f.block(c.Next)...)
	}
	if !isLast || c.Next != f.following(b) {
		code = append(code, jen.Goto().Id(label(c.Next)))
	}
	return code
}

// following returns the block whose statements come after those of b, or nil.
func (f *function) following(b *flow.Block) *flow.Block {
	for _, other := range f.Graph.Blocks[b.Number+1:] {
		if !other.IsNested {
			return other
		}
	}
	return nil
}

// exit returns the statements that end an attempt.
func (f *function) exit(c flow.Case) []jen.Code {
	switch {
	case c.Exit == flow.Return && f.Graph.Slots == 0:
		return []jen.Code{jen.Return(jen.True())}
	case c.Exit == flow.Return:
		return []jen.Code{jen.Return(f.match(c.Match), jen.True())}
	case c.Exit == flow.Fail:
		return []jen.Code{f.failure(f.Graph.Saves)}
	case c.Exit == flow.Restart && f.Graph.Form == flow.Scanning:
		return []jen.Code{f.passOver("i"), jen.Continue()}
	}
	return []jen.Code{jen.Continue()}
}

// failure returns the statement that ends a search which has no new match. The search may have saved one.
func (f *function) failure(mayHaveSaved bool) jen.Code {
	if f.Graph.Slots == 0 {
		return jen.Return(jen.False())
	} else if mayHaveSaved {
		return jen.Return(jen.Id("match"), jen.Id("ok"))
	}
	return jen.Return(jen.Id("match"), jen.False())
}

// match spells a match.
func (f *function) match(m *flow.Match) jen.Code {
	var slots []jen.Code
	for _, v := range m.Slots {
		slots = append(slots, jen.Id(f.Graph.Spell(v)))
	}
	return jen.Id(f.Type).Values(f.Spell(m.Pattern, slots)...)
}
