package stategen

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/gen/internal/gofile"
	"github.com/kmpgen/kmpgen/internal/quote"
	"github.com/kmpgen/kmpgen/internal/regex/flow"
)

// A test is a condition together with its opposite. Without operands it is true, and its opposite is false.
type test struct {
	operands [][2]jen.Code // Each is a condition and its opposite.
	isOr     bool
}

// never is the test that is false.
var never = test{isOr: true}

func newTest(condition, opposite jen.Code) test {
	return test{operands: [][2]jen.Code{{condition, opposite}}}
}

var opposites = map[string]string{"==": "!=", "!=": "==", "<": ">=", ">=": "<", ">": "<="}

func compare(x jen.Code, op string, y jen.Code) test {
	return newTest(jen.Add(x).Op(op).Add(y), jen.Add(x).Op(opposites[op]).Add(y))
}

func call(f *jen.Statement, args ...jen.Code) test {
	result := f.Call(args...)
	return newTest(result, jen.Op("!").Add(result))
}

func (t test) not() test {
	opposite := test{isOr: !t.isOr}
	for _, x := range t.operands {
		opposite.operands = append(opposite.operands, [2]jen.Code{x[1], x[0]})
	}
	return opposite
}

// and returns the conjunction of some tests.
func and(tests ...test) test {
	tests = slices.DeleteFunc(tests, func(t test) bool { return t.operands == nil && !t.isOr })
	if len(tests) == 1 {
		return tests[0]
	}
	var all test
	for _, t := range tests {
		if t.operands == nil {
			return never
		} else if t.isOr && len(t.operands) > 1 {
			t = newTest(jen.Parens(t.code()), t.not().code())
		}
		all.operands = append(all.operands, t.operands...)
	}
	return all
}

// or returns the disjunction of two tests.
func or(x, y test) test { return and(x.not(), y.not()).not() }

// code spells a test. A long one takes several lines.
func (t test) code() jen.Code {
	const perLine = 4
	if t.operands == nil {
		return jen.Lit(!t.isOr)
	}
	code := jen.Add(t.operands[0][0])
	for n, x := range t.operands[1:] {
		code.Op(map[bool]string{false: "&&", true: "||"}[t.isOr])
		if n%perLine == perLine-1 {
			code.Line()
		}
		code.Add(x[0])
	}
	return code
}

// byteTest returns a test that holds if c is one of some wanted bytes, and fails if it is one of those to avoid. Any
// other byte may give either result.
func (w *Writer) byteTest(c jen.Code, wanted, avoided flow.Chars) test {
	others := flow.Range(0, 0xFF).Without(wanted).Without(avoided)
	candidates := []flow.Chars{wanted, avoided, wanted.Or(others), avoided.Or(others)}
	best := 0
	for n, set := range candidates {
		if w.cost(set) < w.cost(candidates[best]) {
			best = n
		}
	}
	if best%2 == 1 {
		return w.isIn(c, candidates[best]).not()
	}
	return w.isIn(c, candidates[best])
}

// cost ranks a set of bytes by how much code its test takes.
func (w *Writer) cost(set flow.Chars) int {
	switch {
	case set.Count() <= 2:
		return set.Count()
	case slices.Equal(set, flow.HighBytes) || nameOfClass(set) != "" || w.names[fmt.Sprint([]rune(set))] != "":
		return 3
	case set.Has(0xFF):
		return 4 + len(set)
	}
	return 3 + len(set)
}

// isIn returns the test for a set of bytes.
func (w *Writer) isIn(c jen.Code, set flow.Chars) test {
	const caseBit = 0x20
	switch {
	case set == nil:
		return never
	case set.Count() == 1:
		return compare(c, "==", byteLiteral(set[0]))
	case set.Count() == 2:
		first, last := set[0], set[len(set)-1]-1
		if first|caseBit == last && 'a' <= last && last <= 'z' {
			return compare(jen.Add(c).Op("|").Id("0x20"), "==", byteLiteral(last))
		}
		return or(compare(c, "==", byteLiteral(first)), compare(c, "==", byteLiteral(last)))
	case slices.Equal(set, flow.HighBytes):
		return compare(c, ">=", jen.Qual("unicode/utf8", "RuneSelf"))
	}
	return call(w.byteClass(set), c)
}

func byteLiteral(c rune) jen.Code {
	if escape := strings.IndexRune("\t\n\r", c); escape >= 0 {
		return jen.Id(`'\` + "tnr"[escape:escape+1] + "'")
	}
	return jen.Id(gofile.ByteLiteral(int(c)))
}

// bytesOf returns the bytes that the characters of a set start with, if the set has all or none of those outside ASCII.
func bytesOf(chars flow.Chars) flow.Chars {
	if chars.And(flow.NonASCII) != nil {
		return chars.And(flow.ASCII).Or(flow.HighBytes)
	}
	return chars.And(flow.ASCII)
}

// splitsNonASCII reports whether a character has to be decoded to tell two sets apart.
func splitsNonASCII(x, y flow.Chars) bool {
	return x.And(flow.NonASCII) != nil && y.And(flow.NonASCII) != nil
}

// charTest is like byteTest for the character that starts with c. If it has to be decoded, the variable r holds it.
func (w *Writer) charTest(c jen.Code, wanted, avoided flow.Chars) test {
	if !splitsNonASCII(wanted, avoided) {
		return w.byteTest(c, bytesOf(wanted), bytesOf(avoided))
	}
	if wanted.Has(unicode.MaxRune) {
		return w.charTest(c, avoided, wanted).not()
	}
	narrow := w.byteTest(c, wanted.And(flow.ASCII), bytesOf(avoided))
	return or(narrow, w.isAmong(wanted.And(flow.NonASCII)))
}

// runTest returns the test that the input goes on with the run of a block, and the number of bytes in that run.
func (w *Writer) runTest(b *flow.Block) (_ test, length int) {
	const fewBytes = 2
	var tests []test
	offset := func(n int) string { return strings.TrimSuffix(fmt.Sprint("i+", n), "+0") }
	for _, chars := range b.Run[:b.Known] {
		length += len(chars.Literal())
	}
	for run := b.Run[b.Known:]; len(run) > 0; {
		count, text := 1, run[0].Literal()
		for ; count < len(run) && text != "" && run[count].Literal() != ""; count++ {
			text += run[count].Literal()
		}
		for count < len(run) && text == "" && slices.Equal(run[count], run[0]) {
			count++
		}
		size := max(len(text), count)
		part := w.input().Index(jen.Id(offset(length)), jen.Id(offset(length+size)))
		switch {
		case len(text) > 1 && w.Strings:
			tests = append(tests, compare(part, "==", jen.Id(quote.Text(text))))
		case len(text) > 1:
			tests = append(tests, compare(jen.String().Call(part), "==", jen.Id(quote.Text(text))))
		case count > fewBytes:
			tests = append(tests, call(w.allOf(run[0]), part))
		default:
			for n := range count {
				tests = append(tests, w.isIn(w.at(offset(length+n)), run[0]))
			}
		}
		run = run[count:]
		length += size
	}
	if tests != nil {
		tests = slices.Insert(tests, 0, compare(w.length().Op("-").Id("i"), ">=", jen.Lit(length)))
	}
	return and(tests...), length
}
