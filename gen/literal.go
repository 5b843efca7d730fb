package gen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"
)

const (
	// maxRowStates is the most states for which a row of the DFA fits a line.
	maxRowStates = 40

	// maxLines is the most lines that one table takes. Nobody reads a larger one,
	// and gofmt and the compiler are slow on long chains of "+".
	maxLines = 256

	// maxFormatted is the largest table that goes through jennifer and gofmt, which
	// between them need ten times its size in memory.
	maxFormatted = 64 << 10
)

// A table is a string constant, and how to spell it.
type table struct {
	data    string
	perLine int
	literal func(string) string
}

// rows yields the literals that add up to the table.
func (t table) rows(yield func(string) bool) {
	s, perLine := t.data, max(t.perLine, (len(t.data)+maxLines-1)/maxLines)
	for ; len(s) > perLine; s = s[perLine:] {
		if !yield(t.literal(s[:perLine])) {
			return
		}
	}
	yield(t.literal(s))
}

func (t table) code() jen.Code { return concatenation(slices.Collect(t.rows), nil) }

// appendTo appends the table's declaration to a formatted file, as gofmt would
// write it.
func (t table) appendTo(file []byte, name, doc string) []byte {
	file = fmt.Appendf(file, "\n%s\nconst %s = \"\"", strings.Join(wrap(doc), "\n"), name)
	for row := range t.rows {
		file = append(append(file, " +\n\t"...), row...)
	}
	return append(file, '\n')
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
