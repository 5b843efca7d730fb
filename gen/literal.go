package gen

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"
)

const (
	// maxRowStates is the most states for which a row of the DFA fits a line.
	maxRowStates = 40

	// maxLines is the most lines that one table takes. Nobody reads a larger one,
	// and gofmt and the compiler are slow on long chains of "+".
	maxLines = 256
)

// lines writes s as a sum of literals, each of at least perLine bytes.
func lines(s string, perLine int, literal func(string) string) jen.Code {
	perLine = max(perLine, (len(s)+maxLines-1)/maxLines)
	var rows []string
	for ; len(s) > perLine; s = s[perLine:] {
		rows = append(rows, literal(s[:perLine]))
	}
	return concatenation(append(rows, literal(s)), nil)
}

// concatenation joins literals with "+", one to a line, each with its note.
func concatenation(literals, notes []string) jen.Code {
	sum := jen.Null()
	if len(literals) > 1 {
		sum.Lit("").Op("+").Line()
	}
	for i, literal := range literals {
		last := i == len(literals)-1
		if sum.Id(literal); !last {
			sum.Op("+")
		}
		if notes != nil {
			sum.Comment(notes[i])
		}
		if !last {
			sum.Line()
		}
	}
	return sum
}

// hexLiteral returns s as a string literal with every byte in hex.
func hexLiteral(s string) string {
	const digits = "0123456789abcdef"
	var b strings.Builder
	b.Grow(4*len(s) + 2)
	b.WriteByte('"')
	for i := range len(s) {
		b.Write([]byte{'\\', 'x', digits[s[i]>>4], digits[s[i]&15]})
	}
	b.WriteByte('"')
	return b.String()
}

func hexNumber(n uint64) *jen.Statement { return jen.Id(fmt.Sprintf("%#x", n)) }

// documented returns a declaration under its doc comment, which is wrapped at
// spaces.
func documented(doc string, decl jen.Code) jen.Code { return under(wrap(doc), decl) }

// under returns a declaration under lines of comment. They must hold no line
// break of their own: jennifer escapes nothing.
func under(lines []string, decl jen.Code) jen.Code {
	return jen.Custom(jen.Options{Multi: true}, jen.Comment(strings.Join(lines, "\n")), decl).Line()
}

func wrap(text string) (lines []string) {
	const width = 88
	line := "//"
	for word := range strings.FieldsSeq(text) {
		if len(line)+len(word) >= width && line != "//" {
			lines, line = append(lines, line), "//"
		}
		line += " " + word
	}
	return append(lines, line)
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
