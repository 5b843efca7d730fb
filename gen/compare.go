package gen

import (
	"encoding/binary"
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/kmpgen/kmpgen/internal/quote"
)

// comparisons returns the functions that have the key's bytes written into them,
// as far as the matcher uses them.
func (g *generator) comparisons(uses map[string]bool) (decls []jen.Code) {
	if uses[".startsKey"] {
		decls = append(decls, g.startsKey())
	}
	return decls
}

// startsKey compares in pieces that the compiler turns into a few instructions:
//
//	return string(b[i:i+16]) == "0123456789abcdef" &&
//		string(b[i+16:i+18]) == "gh"
func (g *generator) startsKey() jen.Code {
	head, caseBits := g.machine.Head, g.machine.CaseBits
	var tests []jen.Code
	for at := 0; at < len(head); {
		size := min(len(head)-at, 16)
		if !g.machine.Case.Folds {
			tests = append(tests, jen.String().Call(piece(at, size)).Op("==").Id(quote.Text(head[at:at+size])))
		} else {
			for size = 8; size > len(head); {
				size /= 2
			}
			at = min(at, len(head)-size) // the last word overlaps the one before
			word := jen.Id("b[i]")
			if size > 1 {
				word = load(piece(at, size), size)
			}
			tests = append(tests, withCase(word, caseBits[at:at+size]).Op("==").Add(littleEndian(head[at:at+size])))
		}
		at += size
	}
	name := g.private("startsKey")
	doc := "// " + name + " reports whether b[i:] begins with " + quote.Text(head)
	if g.machine.Case.Folds {
		doc += ", but for the bits that case can change"
	}
	body := jen.Block(jen.Return(join("&&", tests)))
	if len(tests) == 1 {
		body = jen.Values(jen.Return(tests[0])) // on one line
	}
	return under([]string{doc + "."}, jen.Func().Id(name).Id("(b []byte, i int) bool").Add(body))
}

// piece returns size bytes of b, from at bytes after i.
func piece(at, size int) *jen.Statement {
	if at == 0 {
		return jen.Id(fmt.Sprintf("b[i:i+%d]", size))
	}
	return jen.Id(fmt.Sprintf("b[i+%d:i+%d]", at, at+size))
}

// load reads size bytes of a slice as a little-endian number.
func load(from jen.Code, size int) *jen.Statement {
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

// join puts an operator and a line break between operands.
func join(op string, operands []jen.Code) jen.Code {
	out := jen.Add(operands[0])
	for _, operand := range operands[1:] {
		out.Op(op).Line().Add(operand)
	}
	return out
}
