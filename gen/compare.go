package gen

import (
	"encoding/binary"
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/internal/quote"
)

// comparisons returns the methods that have the key's bytes written into them,
// as far as the matcher uses them.
func (g *generator) comparisons(uses map[string]bool) (decls []jen.Code) {
	if uses[".hasHead"] {
		decls = append(decls, g.hasHead())
	}
	if uses[".differences"] {
		decls = append(decls, g.differences())
	}
	return decls
}

func (g *generator) method(name string) *jen.Statement {
	return jen.Func().Params(jen.Id("m").Id(g.Name + "Matcher")).Id(name)
}

// hasHead compares in pieces that the compiler turns into a few instructions:
//
//	return string(b[0:16]) == "0123456789abcdef" &&
//		string(b[16:18]) == "gh"
func (g *generator) hasHead() jen.Code {
	head, caseBits := g.plan.Key[:g.plan.Head], g.plan.HeadCaseBits()
	var tests []jen.Code
	for at := 0; at < len(head); {
		size := min(len(head)-at, 16)
		if !g.plan.Fold {
			piece := jen.Id("b")
			if size < len(head) {
				piece.Index(jen.Lit(at), jen.Lit(at+size))
			}
			tests = append(tests, jen.String().Call(piece).Op("==").Id(quote.ASCII(head[at:at+size])))
		} else {
			for size = 8; size > len(head); {
				size /= 2
			}
			at = min(at, len(head)-size) // the last word overlaps the one before
			tests = append(tests, withCase(load("b", at, size), caseBits[at:at+size]).Op("==").Add(littleEndian(head[at:at+size])))
		}
		at += size
	}
	doc := "// hasHead reports whether b is " + quote.ASCII(head)
	if g.plan.Fold {
		doc += ", in either case"
	}
	return under([]string{doc + "."}, g.method("hasHead").Params(jen.Id("b").Index().Byte()).Bool().Block(jen.Return(join("&&", tests))))
}

// differences compares each byte of the key with eight of the input:
//
//	return (binary.LittleEndian.Uint64(w) ^ 0x6161616161616161) |
//		(binary.LittleEndian.Uint64(w[1:]) ^ 0x6262626262626262)
func (g *generator) differences() jen.Code {
	var terms []jen.Code
	for i, caseBit := range []byte(g.plan.HeadCaseBits()) {
		word := load("w", i, 8)
		if caseBit != 0 {
			word = jen.Parens(word.Op("|").Add(eightTimes(caseBit)))
		}
		if c := g.plan.Key[i]; c != 0 {
			word = jen.Parens(word.Op("^").Add(eightTimes(c)))
		}
		terms = append(terms, word)
	}
	return documented("differences has a zero byte for each of the first eight places in w at which the key starts.",
		g.method("differences").Params(jen.Id("w").Index().Byte()).Uint64().Block(jen.Return(join("|", terms))))
}

// load reads size bytes of a slice as a little-endian number.
func load(slice string, at, size int) *jen.Statement {
	from := jen.Id(slice)
	if size == 1 {
		return from.Index(jen.Lit(at))
	}
	if at > 0 {
		from.Index(jen.Lit(at), jen.Empty())
	}
	return jen.Qual("encoding/binary", "LittleEndian").Dot(fmt.Sprint("Uint", 8*size)).Call(from)
}

func withCase(word *jen.Statement, caseBits string) *jen.Statement {
	for _, bit := range []byte(caseBits) {
		if bit != 0 {
			return word.Op("|").Add(littleEndian(caseBits))
		}
	}
	return word
}

func littleEndian(s string) jen.Code {
	var word [8]byte
	copy(word[:], s)
	return hexNumber(binary.LittleEndian.Uint64(word[:]))
}

func eightTimes(c byte) jen.Code { return hexNumber(uint64(c) * 0x0101010101010101) }

// join puts an operator and a line break between operands.
func join(op string, operands []jen.Code) jen.Code {
	out := jen.Add(operands[0])
	for _, operand := range operands[1:] {
		out.Op(op).Line().Add(operand)
	}
	return out
}
