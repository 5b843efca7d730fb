package stategen

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/internal/regex/flow"
)

// A function writes the body of one function.
type function struct {
	*Writer
	Function
	Ending
	depth int // The statements at hand stand within this many cases.
}

// An Ending spells what a function does with a match that it saves, and how it takes the exit of a case.
type Ending struct {
	Save func(*flow.Match) jen.Code
	Exit func(flow.Case) []jen.Code
}

// Blocks returns the statements of all blocks of a graph, for a caller that writes the function around them.
func (w *Writer) Blocks(g *flow.Graph, ending Ending) (code []jen.Code) {
	f := &function{Writer: w, Function: Function{Graph: g}, Ending: ending}
	for _, b := range g.Blocks {
		if !b.IsNested {
			code = append(code, f.block(b)...)
		}
	}
	return code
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
	const minSwitched = 3
	var left flow.Chars // These characters have not been tested for yet.
	for _, c := range b.Cases {
		left = left.Or(c.Chars)
	}
	tested, last := b.Cases[:len(b.Cases)-1], b.Cases[len(b.Cases)-1]
	if switched := slices.DeleteFunc(slices.Clone(tested), isWide); len(switched) >= minSwitched && !b.LooksBehind {
		code = f.choice(b, tested, &left)
		tested = slices.DeleteFunc(slices.Clone(tested), func(c flow.Case) bool { return flow.ASCII.Covers(c.Chars) })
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

// isWide reports whether a case has more than a switch can list.
func isWide(c flow.Case) bool {
	const maxListed = 3
	return c.Chars.Count() > maxListed || !flow.ASCII.Covers(c.Chars)
}

// choice returns the statements for those of many cases that have only ASCII, and takes their characters from those
// that are left. A class, such as that of letters or of blanks, is more common than any single character, so the
// classes are tested before a switch has the rest.
func (f *function) choice(b *flow.Block, cases []flow.Case, left *flow.Chars) (code []jen.Code) {
	for _, c := range slices.Backward(cases) {
		if isWide(c) && flow.ASCII.Covers(c.Chars) {
			*left = left.Without(c.Chars)
			code = append(code, jen.If(f.caseTest(b, c.Chars, *left).code()).Block(f.reading(b, c, false, false)...))
		}
	}
	var clauses []jen.Code
	for _, c := range cases {
		if !isWide(c) {
			*left = left.Without(c.Chars)
			clauses = append(clauses, jen.Case(byteList(c.Chars)...).Block(f.reading(b, c, false, false)...))
		}
	}
	choice := jen.Switch(f.at("i")).Block(clauses...)
	if left.Has(flow.Edge) {
		choice = jen.If(f.hasChar(false).code()).Block(choice)
	}
	return append(code, choice)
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
		return f.Exit(c)
	}
	if c.Match != nil {
		code = append(code, f.Save(c.Match))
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
