package gofile

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"
)

// Documented returns a declaration under its doc comment, which is wrapped at spaces.
func Documented(doc string, decl jen.Code) jen.Code { return Under(Wrap(doc), decl) }

// Under returns a declaration under lines of comment. The lines must hold no line break, because jennifer escapes
// nothing.
func Under(lines []string, decl jen.Code) jen.Code {
	return jen.Custom(jen.Options{Multi: true}, jen.Comment(strings.Join(lines, "\n")), decl).Line()
}

// Wrap returns a text as lines of comment.
func Wrap(text string) (lines []string) {
	const width = 100
	line := "//"
	for word := range strings.FieldsSeq(text) {
		if len(line)+len(word) >= width && line != "//" {
			lines = append(lines, line)
			line = "//"
		}
		line += " " + word
	}
	return append(lines, line)
}

// Paragraphs joins some paragraphs of comment with blank lines. It leaves out those that are empty.
func Paragraphs(paragraphs ...[]string) (lines []string) {
	for _, paragraph := range paragraphs {
		if len(lines) > 0 && len(paragraph) > 0 {
			lines = append(lines, "//")
		}
		lines = append(lines, paragraph...)
	}
	return lines
}

// Usage returns the lines of comment that show a caller how to use a matcher. Each example is some lines of Go.
func Usage(matcher string, examples []string) []string {
	intro := "It needs no setting up. Call the methods of [" + matcher + "Matcher] on it"
	if len(examples) == 0 {
		return Wrap(intro + ".")
	}
	lines := append(Wrap(intro+":"), "//")
	for line := range strings.SplitSeq(strings.Join(examples, "\n"), "\n") {
		lines = append(lines, "//\t"+line)
	}
	return lines
}

// Plural returns a number with a noun that agrees with it.
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
